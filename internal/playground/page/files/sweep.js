
// The table of an expression with one free name, and the grids of one with two.

let shownSweep

// The label of each name's value in a cell.
function labelsAt({axes}, cell) {
  if (axes.length === 1) return [axes[0].values[cell]]
  const width = axes[1].values.length
  return [axes[0].values[Math.floor(cell / width)], axes[1].values[cell % width]]
}

const markAt = (sweep, dialect, cell) => sweep.marks[sweep.columns[dialect][cell]]

// The report's keys move among whatever has a data-case. Here that is the cell's number.
const sweepCell = (cell, ...children) => element('td', {'data-case': cell}, ...children)

function sweepTable(sweep) {
  const [{name, values}] = sweep.axes
  const headings = [codeText(name), ...sweep.dialects, 'Verdict']
  const rows = values.map((label, cell) =>
    element('tr', {},
      element('th', {scope: 'row'}, codeText(label)),
      ...sweep.dialects.map((_, dialect) => sweepCell(cell, signedChip(markAt(sweep, dialect, cell), 22))),
      sweepCell(cell, verdictSign(sweep.verdicts[cell]), ' ', element('small', {}, sweep.verdicts[cell]))))
  const head = element('tr', {}, ...headings.map((heading) => element('th', {scope: 'col'}, heading)))
  return element('table', {class: 'lined answers', role: 'grid', 'aria-labelledby': 'ask-sweep-title'}, head, ...rows)
}

function emptyGrid([down, across]) {
  const head = across.values.map(() => element('th', {scope: 'col'}, element('span')))
  const rows = down.values.map((_, row) =>
    element('tr', {},
      element('th', {scope: 'row'}),
      ...across.values.map((_, column) => sweepCell(row * across.values.length + column))))
  return element('table', {class: 'grid', role: 'grid', style: `--across: ${across.values.length}`},
    element('caption'), element('tr', {}, element('td'), ...head), ...rows)
}

function setText(node, text) {
  if (node.textContent !== text) node.textContent = text
}

// Touches only what differs, as there are thousands of cells and a keystroke changes few.
function fillGrid(table, [down, across], caption, describe) {
  setText(table.caption, caption)
  across.values.forEach((label, column) => setText(table.rows[0].cells[column + 1].firstChild, shortened(label, 11)))
  down.values.forEach((label, row) => setText(table.rows[row + 1].cells[0], shortened(label, 11)))
  table.querySelectorAll('[data-case]').forEach((node, cell) => {
    const [className, sign, words] = describe(cell)
    if (node.className !== className) node.className = className
    if (node.ariaLabel !== words) node.ariaLabel = words
    setText(node, sign)
  })
}

function fillGrids(sweep, tables) {
  fillGrid(tables[0], sweep.axes, 'Where they differ', (cell) => {
    const verdict = sweep.verdicts[cell]
    return [`v-${verdict}`, ...verdictMarks[verdict]]
  })
  const looks = sweep.marks.map((mark) => [
    `o-${mark.class}${mark.ours ? ' ask-ours' : ''}`,
    outcomeMarks[mark.class][0],
    mark.ours ? `${mark.outcome} (${oursNote})` : mark.outcome,
  ])
  sweep.dialects.forEach((name, dialect) =>
    fillGrid(tables[dialect + 1], sweep.axes, name, (cell) => looks[sweep.columns[dialect][cell]]))
}

const shapeOf = (sweep) => sweep && [sweep.dialects.length, ...sweep.axes.map((axis) => axis.values.length)].join()

function drawSweepCells(sweep, earlier) {
  const holder = byId('ask-cells')
  const show = (tables) => holder.replaceChildren(...tables.map((table) => element('div', {class: 'scroll'}, table)))
  const contents = (some) => JSON.stringify({...some, picked: 0})
  if (contents(sweep) === contents(earlier)) return // So that a cell that is picked keeps the focus.
  if (sweep.axes.length === 1) {
    show([sweepTable(sweep)])
  } else {
    if (shapeOf(sweep) !== shapeOf(earlier)) {
      const grid = emptyGrid(sweep.axes)
      show([grid, ...sweep.dialects.map(() => grid.cloneNode(true))])
    }
    fillGrids(sweep, holder.querySelectorAll('table'))
  }
  for (const table of holder.querySelectorAll('table:not(:has([tabindex]))')) makeReachable(table)
}

function sweepLegend(sweep) {
  const entry = (className, [sign, words]) =>
    element('li', {}, element('i', {class: `mark ${className}`}, sign), ' ' + words)
  const isShown = (className) => sweep.marks.some((mark) => mark.class === className)
  const forGrids = [
    ...Object.keys(verdictMarks)
      .filter((verdict) => sweep.verdicts.includes(verdict))
      .map((verdict) => entry(`v-${verdict}`, verdictMarks[verdict])),
    ...Object.keys(outcomeMarks).filter(isShown).map((className) => entry(`o-${className}`, outcomeMarks[className])),
  ]
  const hasOurs = sweep.marks.some((mark) => mark.ours)
  if (sweep.axes.length === 1) return hasOurs ? [element('li', {}, `* ${oursNote}`)] : []
  return hasOurs ? [...forGrids, entry('o-other ask-ours', ['', oursNote])] : forGrids
}

function sweepTitle({axes: [down, across], verdicts}) {
  const disagreements = verdicts.filter((verdict) => verdict === 'disagree').length
  const subject = across
    ? [codeText(down.name), ' down the side, ', codeText(across.name), ' along the top']
    : ['Each value of ', codeText(down.name)]
  const tally = `they disagree on ${disagreements.toLocaleString('en')} of ${verdicts.length.toLocaleString('en')}`
  return [...subject, ' ', element('small', {}, tally)]
}

function drawSweep(sweep) {
  const earlier = shownSweep
  shownSweep = sweep
  byId('ask-sweep').hidden = !sweep
  if (!sweep) return byId('ask-cells').replaceChildren()
  byId('ask-sweep-title').replaceChildren(...sweepTitle(sweep))
  byId('ask-legend').replaceChildren(...sweepLegend(sweep))
  byId('ask-readout').hidden = sweep.axes.length === 1
  byId('ask-readout').textContent = 'Point at a cell to read it, or choose it for the reasons.'
  drawSweepCells(sweep, earlier)
  for (const cell of byId('ask-cells').querySelectorAll('[aria-selected]')) cell.ariaSelected = null
  for (const cell of byId('ask-cells').querySelectorAll(`[data-case="${sweep.picked}"]`)) cell.ariaSelected = true
}

function readOutSweep({target}) {
  if (!target.matches('.grid [data-case]')) return
  const cell = Number(target.dataset.case)
  const values = labelsAt(shownSweep, cell).map((label, axis) => `${shownSweep.axes[axis].name}: ${label}`)
  const outcomes = shownSweep.dialects.flatMap((name, dialect) =>
    [`\u2003${name} `, signedChip(markAt(shownSweep, dialect, cell), 16)])
  byId('ask-readout').replaceChildren(element('b', {}, codeText(values.join(', '))), ...outcomes)
}
