
// The table of an expression with one free name, and the grids of one with two. A place is a position on each axis.

let shownSweep
let pickedPlace

const cellAt = ([row, column], {axes: [, across]}) => (across ? row * across.values.length + column : row)

const placeOf = (cell, {axes: [, across]}) =>
  across ? [Math.floor(cell / across.values.length), cell % across.values.length] : [cell]

const labelsAt = (place) => shownSweep.axes.map((axis, at) => axis.values[place[at]])

const markAt = (sweep, dialect, cell) => sweep.marks[sweep.columns[dialect][cell]]

function sweepTable(sweep) {
  const [{name, values}] = sweep.axes
  const rows = values.map((label, cell) =>
    element('tr', {},
      element('th', {scope: 'row'}, codeText(label)),
      ...sweep.dialects.map((_, dialect) => element('td', {}, outcomeChip(markAt(sweep, dialect, cell), 22))),
      element('td', {class: 'verdict'}, ...verdictLabel(sweep.verdicts[cell]))))
  return [headRow(codeText(name), sweep.dialects, verdictHeading()), ...rows]
}

// Keeps the rows that are the same, and so need not be laid out again.
function drawTable(sweep) {
  const table = byId('ask-table').firstElementChild
  const rows = sweepTable(sweep)
  for (const row of table.querySelectorAll('[aria-current]')) row.ariaCurrent = null
  setChildCount(table, rows.length, () => element('tr'))
  rows.forEach((row, at) => row.isEqualNode(table.rows[at]) || table.rows[at].replaceWith(row))
}

function drawGrids(sweep) {
  const holder = byId('ask-grids')
  setChildCount(holder, 1 + sweep.dialects.length, emptyGrid)
  const [ofVerdicts, ...ofDialects] = holder.children
  ofVerdicts.hidden = ofDialects.length < 2
  const verdictStyles = sweep.verdicts.map((verdict) => [`v-${verdict}`, verdictMarks[verdict][0]])
  fillGrid(ofVerdicts, 'Where they differ', sweep.axes, verdictStyles)
  const styles = sweep.marks.map((mark) =>
    [outcomeClasses(mark), mark.outcome === '?' ? '?' : outcomeMarks[mark.class][0]])
  sweep.dialects.forEach((name, dialect) =>
    fillGrid(ofDialects[dialect], name, sweep.axes, sweep.columns[dialect].map((mark) => styles[mark])))
}

function gridLegend(sweep) {
  const entry = (className, [sign, words]) =>
    element('li', {}, element('i', {class: `mark ${className}`}, sign), ' ' + words)
  const occurs = (verdict) => sweep.verdicts.includes(verdict)
  const verdicts = sweep.dialects.length < 2 ? [] : Object.keys(verdictMarks).filter(occurs)
  const classes = Object.keys(outcomeMarks).filter((name) => sweep.marks.some((mark) => mark.class === name))
  return [
    ...verdicts.map((verdict) => entry(`v-${verdict}`, verdictMarks[verdict])),
    ...classes.map((name) => entry(`o-${name}`, outcomeMarks[name])),
    sweep.marks.some((mark) => mark.basis === 'choice') ? entry('v-alone ours', ['', choiceNote]) : '',
  ]
}

function sweepTitle({axes: [down, across], dialects, verdicts}) {
  const disagreements = verdicts.filter((verdict) => verdict === 'disagree').length
  const subject = across
    ? [codeText(down.name), ' down the side, ', codeText(across.name), ' along the top']
    : ['Each value of ', codeText(down.name)]
  const tally = `they disagree on ${disagreements.toLocaleString('en')} of ${verdicts.length.toLocaleString('en')}`
  return [...subject, '\u2002', dialects.length > 1 ? element('small', {}, tally) : '']
}

function drawSweep(sweep) {
  shownSweep = sweep
  byId('ask-sweep').hidden = !sweep
  if (!sweep) return
  const isTable = sweep.axes.length === 1
  byId('ask-table').hidden = !isTable
  byId('ask-pairs').hidden = isTable
  byId('ask-sweep-title').replaceChildren(...sweepTitle(sweep))
  if (isTable) {
    drawTable(sweep)
  } else {
    byId('ask-legend').replaceChildren(...gridLegend(sweep))
    drawGrids(sweep)
  }
  markPicked(placeOf(sweep.picked, sweep))
}

const pickedRow = () => byId('ask-table').querySelectorAll('tr')[1 + pickedPlace[0]]

function markPicked(place) {
  pickedPlace = place
  if (place.length === 1) {
    byId('ask-table').querySelector('[aria-current]')?.removeAttribute('aria-current')
    pickedRow().ariaCurrent = true
    return
  }
  for (const cursor of byId('ask-grids').querySelectorAll('.ask-cursor')) placeCursor(cursor, place)
  showPlace(place)
}

function showPlace(place) {
  const values = labelsAt(place).map((label, axis) => `${shownSweep.axes[axis].name}: ${label}`)
  const outcomes = shownSweep.dialects.map((name, dialect) =>
    element('span', {}, `${name} `, outcomeChip(markAt(shownSweep, dialect, cellAt(place, shownSweep)), 16)))
  byId('ask-readout').replaceChildren(element('b', {}, codeText(values.join(', '))), ...outcomes)
}

function pick(place) {
  markPicked(place)
  const [x, y = ''] = labelsAt(place)
  changeQuestion({x, y})
}

function onSweepClick(event) {
  const row = event.target.closest('tr')?.rowIndex
  const place = row ? [row - 1] : gridPlaceAt(event, shownSweep.axes)
  if (!place) return
  pick(place)
  byId('ask-answer').scrollIntoView({block: 'nearest'})
}

// The pointer also leaves a grid when that grid is removed.
function onGridPointer(event) {
  if (shownSweep?.axes.length === 2) showPlace(gridPlaceAt(event, shownSweep.axes) ?? pickedPlace)
}

function onSweepKey(event) {
  const move = arrows[event.key]?.slice(0, pickedPlace.length)
  if (!move?.some(Boolean) || event.altKey || event.metaKey) return
  event.preventDefault()
  pick(shownSweep.axes.map(({values}, axis) => clamped(pickedPlace[axis] + move[axis], values.length)))
  const picked = event.target.querySelector('.ask-cursor') ?? pickedRow()
  picked.scrollIntoView({block: 'nearest', inline: 'nearest'})
}

byId('ask-sweep').addEventListener('click', onSweepClick)
byId('ask-sweep').addEventListener('keydown', onSweepKey)
for (const event of ['mousemove', 'mouseleave']) byId('ask-grids').addEventListener(event, onGridPointer)
