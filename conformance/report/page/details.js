// The dialog that explains one case.

const bases = {
  page: 'from the manual', engine: 'from the engine', departure: 'manual and engine differ',
  choice: 'no defined behaviour, so typelens chose',
}

// The other cases of the cell that was opened, if it stands for several.
let related = []

const shellWord = (text) => `'${text.replaceAll("'", "'\\''")}'`

function describeCase(index) {
  const dialects = shownDialects()
  return {
    expression: data.expressions[index],
    summary: `${data.topics[index]} · verdict: ${verdictOf(index, dialects)}`,
    command: data.command,
    results: dialects.map((dialect) => {
      const result = resultOf(index, dialect)
      const {id, reason} = data.rules[result.rule]
      return {...result, dialect: data.dialects[dialect], rule: id, reason, source: data.sources[dialect][index]}
    }),
  }
}

function describeDeparture(index) {
  const {language, subject, example} = data.departures[index]
  const chips = document.querySelectorAll(`[data-departure="${index}"] .outcome`)
  return {
    expression: example.expression,
    summary: `${language} · ${subject}`,
    command: `typelens eval -d ${example.results.map((result) => result.dialect).join(',')}`,
    results: example.results.map((result, i) => ({...result, class: chips[i].classList[1].slice('o-'.length)})),
  }
}

function resultBlock(result) {
  const source = result.source
    ? ['in its own syntax: ', element('code', {class: 'source'}, shortened(result.source, 2000))]
    : ['no source text']
  return element('div', {class: 'result'},
    element('b', {}, result.dialect),
    element('div', {},
      element('div', {}, outcomeChip(result, 2000), ' ', element('span', {class: 'reason'}, visible(result.type))),
      element('div', {}, withBasis(shortened(result.reason, 2000), result)),
      element('small', {}, element('code', {}, visible(result.rule)), ` · ${bases[result.basis]}`),
      element('small', {}, ...source)))
}

function commandBlock(command) {
  const text = element('code', {}, command)
  const copy = element('button', {class: 'action', id: 'copy'}, 'Copy')
  copy.addEventListener('click', async () => {
    try {
      await navigator.clipboard.writeText(command)
      copy.textContent = 'Copied'
    } catch {
      getSelection().selectAllChildren(text)
      copy.textContent = 'Selected'
    }
  })
  return element('div', {class: 'command'}, text, copy)
}

const relatedButton = (expression) =>
  element('button', {class: 'action', 'data-case': expression}, element('code', {}, shortened(expression)))

const drawDetails = whenChanged(['case', 'departure', 'd'], () => {
  const dialog = byId('details')
  const index = caseByExpression.get(view.case)
  const departure = Number(view.departure)
  if (index === undefined && !data.departures[departure]) return dialog.close()

  const {expression, summary, command, results} =
    index === undefined ? describeDeparture(departure) : describeCase(index)
  const others = related.includes(expression) ? related.filter((other) => other !== expression) : []
  byId('details-title').replaceChildren(element('code', {}, shortened(expression, 2000)))
  byId('details-body').replaceChildren(
    element('p', {}, summary),
    ...results.map(resultBlock),
    commandBlock(`${command} ${shellWord(expression)}`),
    element('div', {class: 'related'}, ...others.map(relatedButton)))
  if (!dialog.open) dialog.showModal()
  dialog.querySelector('button').focus()
})
