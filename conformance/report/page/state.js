// The view lives in the address's fragment, so that a link reopens it.

let view = readView()

function readView() {
  const fragment = location.hash.slice(1)
  return fragment && !fragment.includes('=') ? {at: fragment} : Object.fromEntries(new URLSearchParams(fragment))
}

function changeView(changes, {remember = false} = {}) {
  const entries = Object.entries({...view, ...changes}).filter(([, value]) => value)
  view = Object.fromEntries(entries)
  history[remember ? 'pushState' : 'replaceState']({isVisited: true}, '', '#' + new URLSearchParams(entries))
  draw()
}

// The positions of the dialects that are shown.
function shownDialects() {
  const names = view.d?.split(',') ?? []
  const all = data.dialects.map((_, dialect) => dialect)
  const chosen = all.filter((dialect) => names.includes(data.dialects[dialect]))
  return chosen.length ? chosen : all
}

// Returns a function that calls redraw only when the named parts of the view have changed.
function whenChanged(names, redraw) {
  let drawn
  return () => {
    const current = JSON.stringify(names.map((name) => view[name]))
    if (current !== drawn) redraw()
    drawn = current
  }
}
