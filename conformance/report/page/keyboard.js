// Moving through any table of cases by keyboard.

// Gives a table one stop for the Tab key, at its first cell that is shown.
function addTabStop(table) {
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
