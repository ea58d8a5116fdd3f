// Connects the controls to the view, and the view to the page.

const drawDialects = whenChanged(['d'], () => {
  const shown = new Set(shownDialects().map((dialect) => data.dialects[dialect]))
  for (const box of byId('dialects').elements) box.checked = shown.has(box.value)
  for (const part of document.querySelectorAll('[data-dialect]')) {
    const {dialect, other = dialect} = part.dataset
    part.hidden = !shown.has(dialect) || !shown.has(other)
  }
  document.querySelectorAll('[role=grid]').forEach(addTabStop)
})

// The playground, whose scripts follow these and share their names, adds its own.
const renderers = [drawDialects, drawGrids, drawFilterGrids, drawCases, drawDetails]

function draw() {
  for (const render of renderers) render()
}

function goToSection() {
  if (view.at) byId(view.at)?.scrollIntoView()
}

document.addEventListener('click', (event) => {
  const target = event.target.closest('[data-case], [data-departure], nav a')
  if (event.target === byId('details') && !isInside(event, event.target)) return event.target.close()
  if (!target) return
  if (target.matches('nav a')) {
    event.preventDefault()
    changeView({at: target.hash.slice(1)}, {remember: true})
    Object.assign(byId(view.at), {tabIndex: -1}).focus({preventScroll: true, focusVisible: false})
    return goToSection()
  }
  if (target.matches('[role=grid] td')) focusCell(target)
  if (!target.closest('dialog')) related = target.dataset.related?.split('\n') ?? []
  const at = target.closest('section')?.id ?? view.at
  changeView({case: target.dataset.case, departure: target.dataset.departure, at})
})

function isInside({clientX, clientY}, box) {
  const {left, right, top, bottom} = box.getBoundingClientRect()
  return clientX >= left && clientX <= right && clientY >= top && clientY <= bottom
}

document.addEventListener('keydown', onCellKey)
byId('details').addEventListener('close', ({target}) => target.open || changeView({case: '', departure: ''}))
byId('more').addEventListener('click', showMoreCases)
byId('filters').addEventListener('submit', (event) => event.preventDefault())
byId('filters').addEventListener('input', ({target}) => changeView({[target.name]: target.value, at: 'cases'}))
byId('dialects').addEventListener('change', ({target}) => {
  const chosen = [...byId('dialects').elements].filter((box) => box.checked).map((box) => box.value)
  if (chosen.length === 0) target.checked = true
  else changeView({d: chosen.length < data.dialects.length ? chosen.join(',') : ''})
})
addEventListener('hashchange', () => {
  view = readView()
  draw()
  if (!history.state?.isVisited) goToSection() // Otherwise the browser returns to the earlier scroll position.
})

for (const code of document.querySelectorAll('main code')) { // Those that the template drew.
  if (rightToLeftPhrase.test(code.textContent)) code.replaceChildren(...isolated(code.textContent))
}
setUpGrids()
draw()
goToSection()
document.body.dataset.ready = 'true'
