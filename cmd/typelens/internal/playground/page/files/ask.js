
// Connects the form to the view. Its parts of the view are the expression e, its syntax s, the record r, the
// second expression vs, filter, the dialects in, and the picked cell's x and y. blank marks an emptied box, unlike a
// page that has just been opened, which shows the first example.

const askForm = byId('ask-form')
const noQuestion = {e: '', s: '', r: '', vs: '', filter: '', x: '', y: '', blank: ''}
const askKeys = [...Object.keys(noQuestion), 'in']
const dialectBoxes = [...askForm.querySelectorAll('[name=in]')]
const reportTitle = document.title

function shownQuestion() {
  const isUntouched = !(view.e || view.blank || view.s || view.r || view.vs)
  const source = isUntouched ? byId('ask-examples').firstElementChild.dataset : view
  return Object.fromEntries(Object.keys(noQuestion).map((key) => [key, source[key] ?? '']))
}

function askedDialects() {
  const named = dialectBoxes.filter((box) => view.in?.split(',').includes(box.value))
  return (named.length ? named : dialectBoxes.filter((box) => box.defaultChecked)).map((box) => box.value)
}

// A colleague's link may name an adapter, and the report an edition that -d left out.
function drawUnavailable() {
  const names = (view.in ?? '').split(',').filter((name) => name && !dialectBoxes.some((box) => box.value === name))
  byId('ask-unavailable').hidden = names.length === 0
  byId('ask-unavailable').textContent = `These dialects are not available on this page: ${shortened(names.join(', '), 200)}`
}

// A link names its dialects, as a colleague's page may have other defaults.
function linkToView() {
  const entries = Object.entries({...view, ...shownQuestion(), in: askedDialects().join(',')})
  return new URL('#' + new URLSearchParams(entries.filter(([, value]) => value)), location.href).href
}

// Browsers refuse more than about 100 changes of address in 10 seconds, which a held key exceeds. Once half of
// those are used, the page still follows each change at once, and the address a moment later.
let recentChanges = []
let addressTimer

function changeQuestion(changes, options) {
  const question = {...shownQuestion(), ...changes}
  view = {...view, ...question, blank: question.e ? '' : '1', at: ''}
  draw()
  recentChanges = recentChanges.filter((time) => time > performance.now() - 10_000)
  clearTimeout(addressTimer)
  if (recentChanges.length < 50 || options) {
    recentChanges.push(performance.now())
    changeView({}, options)
  } else {
    addressTimer = setTimeout(changeView, 300, {})
  }
}

function drawReply({fault, notes = [], sweep, answer}) {
  drawFault(byId('ask-fault'), ['expression', 'record'], fault)
  byId('ask-reply').inert = Boolean(fault) // The last answer stays, faded, while the text is being fixed.
  byId('ask-notes').replaceChildren(...notes.map(noteParagraph))
  byId('ask-status').textContent = answer ? spokenAnswer(answer) : ''
  if (fault) return
  drawSweep(sweep)
  drawAnswer(answer)
}

function drawComparison(reply) {
  const holder = byId('ask-findings')
  const isShownAbove = reply.fault?.input === 'expression'
  drawFault(byId('ask-other-fault'), ['other'], isShownAbove ? undefined : reply.fault)
  holder.inert = Boolean(reply.fault)
  if (reply.comparison) drawFindings(reply, Boolean(shownQuestion().r.trim()))
  holder.hidden = !(reply.comparison || (reply.fault && holder.querySelector('.ask-panel')))
  if (holder.hidden) holder.replaceChildren()
}

// Returns a function that sends a request on its own channel, unless it is the same as the last. Outdated output
// fades once its answer is late. A CSS transition would do that too, but has the output drawn twice for each keystroke.
function requester(output, drawOutput) {
  const lateAfter = 250 // Milliseconds.
  let last, fading
  const receive = (reply) => {
    clearTimeout(fading)
    fading = undefined
    output.classList.remove('ask-late')
    output.ariaBusy = false
    drawOutput(reply)
  }
  const send = newChannel(receive)
  return (request) => {
    if (JSON.stringify(request) === last) return
    last = JSON.stringify(request)
    send(request)
    if (!request) return receive({})
    output.ariaBusy = true
    fading ??= setTimeout(() => output.classList.add('ask-late'), lateAfter)
  }
}

const askForReply = requester(byId('ask-reply'), drawReply)
const askForComparison = requester(byId('ask-findings'), drawComparison)

function fillForm(question, dialects) {
  for (const name of ['e', 's', 'r', 'vs']) {
    if (askForm.elements[name].value !== question[name]) askForm.elements[name].value = question[name]
  }
  askForm.elements.filter.checked = Boolean(question.filter)
  for (const box of dialectBoxes) box.checked = dialects.includes(box.value)
  for (const button of byId('ask-examples').children) {
    button.ariaPressed = ['e', 's', 'r', 'vs'].every((key) => button.dataset[key] === question[key])
  }
}

const drawAsk = whenChanged(askKeys, () => {
  const question = shownQuestion()
  const dialects = askedDialects()
  fillForm(question, dialects)
  drawUnavailable()
  const [expression, record, other] = ['e', 'r', 'vs'].map((name) => askForm.elements[name].value)
  const common = expression.trim() ? {expression, syntax: question.s, dialects} : null
  askForReply(common && {...common, record, pick: [question.x, question.y]})
  const isComparing = common && other.trim()
  askForComparison(isComparing ? {...common, other, filter: Boolean(question.filter)} : null)
  if (isComparing && byId('ask-findings').hidden && byId('ask-findings').ariaBusy === 'true') {
    byId('ask-findings').replaceChildren(noteParagraph('searching for values on which they differ…'))
    byId('ask-findings').hidden = false
  }
  document.title = view.e ? `${shortened(oneLine(view.e))} · typelens` : reportTitle
})

function onAskInput({target}) {
  if (target.name === 'filter') changeQuestion({filter: target.checked ? '1' : ''})
  else if (target.name === 'in') changeDialects([target])
  else changeQuestion({[target.name]: target.value})
}

// The boxes that have changed are ticked again if no dialect would be left.
function changeDialects(changed) {
  const chosen = dialectBoxes.filter((box) => box.checked).map((box) => box.value)
  if (chosen.length > 0) changeQuestion({in: chosen.join(',')})
  else for (const box of changed) box.checked = true
}

function toggleGroup({target}) {
  const boxes = [...target.parentElement.querySelectorAll('input')]
  const isWanted = boxes.some((box) => !box.checked)
  for (const box of boxes) box.checked = isWanted
  changeDialects(boxes)
}

// An example, a counterexample or a cell of the report replaces the question. Back returns to the last.
function openQuestion(question) {
  changeQuestion({...noQuestion, ...question, case: '', departure: ''}, {remember: true})
}

function onAskClick(event) {
  const offered = event.target.closest('[data-e]')
  if (!offered) return
  openQuestion(offered.dataset)
  if (!offered.isConnected) byId('ask-expression').focus() // A counterexample is removed with its comparison.
}

function openDetailsAbove() {
  const example = data.departures[view.departure]?.example
  const dialects = example?.results.map((result) => result.dialect) ?? shownDialects().map((at) => data.dialects[at])
  const adapters = askedDialects().filter((name) => !data.dialects.includes(name) && isAdapterName(name))
  const expression = example?.expression ?? view.case
  changeView({case: '', departure: ''})
  openQuestion({e: expression, in: [...dialects, ...adapters].join(',')})
  byId('ask-expression').focus({preventScroll: true})
  scrollTo(0, 0)
}

const isAdapterName = (name) => dialectBoxes.find((box) => box.value === name).closest('[aria-label=adapters]')

// The report's own links each name a whole view, which would drop the question.
function keepQuestion(event) {
  const link = event.target.closest('main a[href^="#"][href*="="]')
  if (!link) return
  const target = new URLSearchParams(link.hash.slice(1))
  for (const key of askKeys) {
    if (view[key]) target.set(key, view[key])
    else target.delete(key)
  }
  link.hash = target
}

const openAbove = element('button', {type: 'button', class: 'action', id: 'ask-open'}, 'Open in the playground')
openAbove.addEventListener('click', openDetailsAbove)
byId('details').querySelector('form').append(openAbove)
askForm.addEventListener('input', onAskInput)
askForm.addEventListener('submit', (event) => event.preventDefault())
byId('ask').addEventListener('click', onAskClick)
for (const button of byId('ask-dialects').querySelectorAll('button')) button.addEventListener('click', toggleGroup)
document.addEventListener('click', keepQuestion)
renderers.push(drawAsk)
drawAsk()
