// The grids: value by value for one operator, and condition by value for the filters.

const outcomeMarks = {
  true: ['T', 'true'], false: ['f', 'false'], null: ['n', 'null'], error: ['!', 'error'], int: ['#', 'an int'],
  float: ['~', 'a float'], string: ['s', 'a string'], other: ['[', 'an array, an object or bytes'],
  unsupported: ['', 'unsupported'],
}
const filterMarks = {
  true: ['✓', 'kept'], false: ['–', 'dropped'], error: ['!', 'the query fails'], unsupported: ['', 'unsupported'],
}
const verdictMarks = {
  disagree: ['≠', 'they disagree'], representation: ['≈', 'representation only'], agree: ['', 'they agree'],
  alone: ['', 'fewer than two can express it'],
}

// describe gives a case's class, its mark and the words for it.
function gridTable(caption, {rows, columns, cases}, describe) {
  const cellOf = (index) => {
    if (index < 0) return element('td')
    const [className, mark, words] = describe(index)
    return element('td', {class: className, 'data-case': data.expressions[index], 'aria-label': words}, mark)
  }
  const headings = columns.map((name) => element('th', {scope: 'col'}, element('span', {}, name)))
  const lines = rows.map((name, row) => {
    const cells = cases.slice(row * columns.length, (row + 1) * columns.length).map(cellOf)
    return element('tr', {}, element('th', {scope: 'row'}, name), ...cells)
  })
  const head = element('tr', {}, element('td'), ...headings)
  const table = element('table', {class: 'grid', role: 'grid'}, element('caption', {}, caption), head, ...lines)
  addTabStop(table)
  return element('div', {class: 'scroll'}, table)
}

// Fills a section with a grid for each dialect that is shown, and one of their verdicts.
function showGrids(section, grid, marks, captionOf) {
  const dialects = shownDialects()
  const describeIn = (dialect) => (index) => {
    const result = resultOf(index, dialect)
    const [mark] = result.outcome === '?' ? ['?'] : (marks[result.class] ?? outcomeMarks[result.class])
    return [outcomeClasses(result), mark, withBasis(result.outcome, result)]
  }
  section.querySelector('.grids').replaceChildren(
    ...dialects.map((dialect) => gridTable(captionOf(data.dialects[dialect]), grid, describeIn(dialect))),
    gridTable('Where they differ', grid, (index) => {
      const verdict = verdictOf(index, dialects)
      return [`v-${verdict}`, ...verdictMarks[verdict]]
    }))
}

const drawGrids = whenChanged(['op', 'd'], () => {
  if (!data.grids) return
  const {operator, cases} = data.grids.find((grid) => grid.operator === view.op) ?? data.grids[0]
  for (const button of byId('operators').children) button.setAttribute('aria-pressed', button.textContent === operator)
  const grid = {rows: data.values, columns: data.values, cases}
  showGrids(byId('grids'), grid, outcomeMarks, (name) => `a ${operator} b in ${name}`)
})

const drawFilterGrids = whenChanged(['d'], () => {
  if (data.filters) showGrids(byId('keeps'), data.filters, filterMarks, (name) => name)
})

function setUpGrids() {
  if (data.filters) setUpGridSection(byId('keeps'), filterMarks, ['disagree', 'agree'])
  if (!data.grids) return
  setUpGridSection(byId('grids'), outcomeMarks, ['disagree', 'representation', 'agree'])
  for (const {operator} of data.grids) {
    const button = element('button', {}, operator)
    button.addEventListener('click', () => changeView({op: operator, at: 'grids'}))
    byId('operators').append(button)
  }
}

function setUpGridSection(section, marks, verdicts) {
  section.hidden = byId(`${section.id}-link`).hidden = false
  const entry = (className, [mark, words]) =>
    element('li', {}, element('i', {class: `mark ${className}`}, mark), ' ' + words)
  section.querySelector('.legend').append(
    ...Object.entries(marks).map(([name, meaning]) => entry(`o-${name}`, meaning)),
    entry('v-alone ours', ['', choiceNote]),
    ...verdicts.map((verdict) => entry(`v-${verdict}`, verdictMarks[verdict])))
  section.querySelector('.readout').textContent = 'Point at a cell to read it, or choose it for the rules.'
  for (const event of ['mouseover', 'focusin']) {
    section.addEventListener(event, ({target}) => target.dataset.case && showReadout(section, target))
  }
}

function showReadout(section, cell) {
  const index = caseByExpression.get(cell.dataset.case)
  for (const heading of document.querySelectorAll('.highlighted')) heading.classList.remove('highlighted')
  for (const table of section.querySelectorAll('table')) {
    table.rows[0].cells[cell.cellIndex].classList.add('highlighted')
    table.rows[cell.parentElement.rowIndex].cells[0].classList.add('highlighted')
  }
  const answerOf = (dialect) =>
    element('span', {}, `${data.dialects[dialect]} `, outcomeChip(resultOf(index, dialect), 26))
  section.querySelector('.readout').replaceChildren(
    element('b', {}, element('code', {}, shortened(cell.dataset.case))), ...shownDialects().map(answerOf))
}
