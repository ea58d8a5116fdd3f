
// A grid of marks. It has a thousand cells and must follow each keystroke, so a run of identical cells is one element.

function emptyGrid() {
  const cells = element('div', {class: 'ask-marks'}, element('div'), element('i', {class: 'ask-cursor'}))
  const drawing = element('div', {class: 'ask-grid', 'aria-hidden': true},
    element('div', {class: 'ask-across'}), element('div', {class: 'ask-down'}), cells)
  return element('figure', {class: 'scroll', tabindex: 0, 'aria-describedby': 'ask-keys'},
    element('figcaption'), drawing)
}

function setText(node, text) {
  if (node.textContent !== text) node.replaceChildren(...isolated(text))
}

// A style is a cell's class and its mark.
function runsOf(styles) {
  const runs = []
  for (const [className, mark] of styles) {
    const last = runs.at(-1)
    if (last?.className === className && last.mark === mark) last.length++
    else runs.push({className, mark, length: 1})
  }
  return runs
}

const runElement = ({className, mark, length}) =>
  element('span', {class: className, style: `width: calc(${length} * var(--pitch))`}, mark.repeat(length))

const drawnRuns = new WeakMap()

// Touches only the rows that differ. styles go row by row.
function fillGrid(grid, caption, [down, across], styles) {
  const labels = ({values}) => values.map((label) => shortened(label, 11)).join('\n')
  setText(grid.querySelector('figcaption'), caption)
  setText(grid.querySelector('.ask-across'), labels(across))
  setText(grid.querySelector('.ask-down'), labels(down))
  const rows = grid.querySelector('.ask-marks > div')
  const width = across.values.length
  setChildCount(rows, down.values.length, () => element('div'))
  Array.from(rows.children).forEach((row, at) => {
    const runs = runsOf(styles.slice(at * width, (at + 1) * width))
    const text = JSON.stringify(runs)
    if (drawnRuns.get(row) !== text) row.replaceChildren(...runs.map(runElement))
    drawnRuns.set(row, text)
  })
}

function setChildCount(parent, count, makeChild) {
  while (parent.children.length > count) parent.lastChild.remove()
  while (parent.children.length < count) parent.append(makeChild())
}

function placeCursor(cursor, [row, column]) {
  cursor.style.inset = `calc(${row} * var(--pitch)) auto auto calc(${column} * var(--pitch))`
}

// The row and the column under the pointer, if it is on a grid's marks.
function gridPlaceAt({target, clientX, clientY}, [down, across]) {
  const box = target.closest('.ask-marks > div')?.getBoundingClientRect()
  if (!box) return
  const along = (distance, size, {values}) => clamped(Math.floor((distance / size) * values.length), values.length)
  return [along(clientY - box.top, box.height, down), along(clientX - box.left, box.width, across)]
}

const clamped = (position, count) => Math.min(Math.max(position, 0), count - 1)
