// The value-by-value grids of one operator, and moving through any table by keyboard.

const outcomeMarks = {
  true: ['T', 'true'], false: ['f', 'false'], null: ['n', 'null'], error: ['!', 'error'], int: ['#', 'an int'],
  float: ['~', 'a float'], string: ['s', 'a string'], other: ['[', 'an array, an object or bytes'], unsupported: ['', 'unsupported'],
}
const verdictMarks = {disagree: ['≠', 'they disagree'], representation: ['≈', 'int against float'], agree: ['', 'they agree'], alone: ['', 'fewer than two can ask']}

// describe gives a case's class, its mark and the words for it.
function gridTable(caption, grid, describe) {
  const size = data.values.length
  const head = element('tr', {}, element('td'), ...data.values.map((name) => element('th', {scope: 'col'}, element('span', {}, name))))
  const rows = data.values.map((name, row) =>
    element('tr', {}, element('th', {scope: 'row'}, name), ...grid.cases.slice(row * size, (row + 1) * size).map((index) => {
      if (index < 0) return element('td')
      const [className, mark, words] = describe(index)
      return element('td', {class: className, 'data-case': data.expressions[index], 'aria-label': words}, mark)
    })))
  const table = element('table', {class: 'grid', role: 'grid'}, element('caption', {}, caption), head, ...rows)
  makeReachable(table)
  return element('div', {class: 'scroll'}, table)
}

const drawGrids = whenChanged(['op', 'd'], () => {
  if (!data.grids) return
  const grid = data.grids.find(({operator}) => operator === view.op) ?? data.grids[0]
  const dialects = shownDialects()
  for (const button of byId('operators').children) button.setAttribute('aria-pressed', button.textContent === grid.operator)
  byId('grid-list').replaceChildren(
    ...dialects.map((dialect) => gridTable(`a ${grid.operator} b in ${data.dialects[dialect]}`, grid, (index) => {
      const result = resultOf(index, dialect)
      return [`o-${result.class}`, outcomeMarks[result.class][0], result.outcome]
    })),
    gridTable('Where they differ', grid, (index) => {
      const verdict = verdictOf(index, dialects)
      return [`v-${verdict}`, ...verdictMarks[verdict]]
    }))
})

function setUpGrids() {
  if (!data.grids) return
  byId('grids').hidden = byId('grids-link').hidden = false
  for (const {operator} of data.grids) {
    const button = element('button', {}, operator)
    button.addEventListener('click', () => changeView({op: operator, at: 'grids'}))
    byId('operators').append(button)
  }
  const entries = (marks, prefix) =>
    Object.entries(marks).map(([name, [mark, words]]) => element('li', {}, element('i', {class: `mark ${prefix}-${name}`}, mark), ' ' + words))
  byId('legend').append(...entries(outcomeMarks, 'o'), ...entries(verdictMarks, 'v').slice(0, 3))
  byId('readout').textContent = 'Point at a cell to read it, or choose it for the rules.'
  for (const event of ['mouseover', 'focusin']) byId('grid-list').addEventListener(event, ({target}) => target.dataset.case && readOut(target))
}

function readOut(cell) {
  const index = caseByExpression.get(cell.dataset.case)
  for (const lit of document.querySelectorAll('.lit')) lit.classList.remove('lit')
  for (const table of byId('grid-list').querySelectorAll('table')) {
    table.rows[0].cells[cell.cellIndex].classList.add('lit')
    table.rows[cell.parentElement.rowIndex].cells[0].classList.add('lit')
  }
  byId('readout').replaceChildren(
    element('b', {}, element('code', {}, shortened(cell.dataset.case))),
    ...shownDialects().flatMap((dialect) => [`\u2003${data.dialects[dialect]} `, outcomeChip(resultOf(index, dialect), 26)]))
}

// Gives a table one stop for the Tab key, at its first cell that is shown.
function makeReachable(table) {
  for (const cell of table.querySelectorAll('[tabindex]')) cell.removeAttribute('tabindex')
  table.querySelector('td[data-case]:not([hidden])')?.setAttribute('tabindex', 0)
}

const arrows = {ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1]}

function onCellKey(event) {
  const cell = event.target
  if (!cell.matches('td[data-case]')) return
  if (event.key === 'Enter' || event.key === ' ') {
    event.preventDefault()
    return cell.click()
  }
  if (!arrows[event.key]) return
  event.preventDefault()
  const [down, across] = arrows[event.key]
  const {rows} = cell.closest('table')
  for (let step = 1; ; step++) {
    const next = rows[cell.parentElement.rowIndex + step * down]?.cells[cell.cellIndex + step * across]
    if (!next) return
    if (next.dataset.case && !next.hidden) return focusCell(next)
  }
}

function focusCell(cell) {
  cell.closest('table').querySelector('[tabindex]')?.removeAttribute('tabindex')
  cell.tabIndex = 0
  cell.focus()
}
