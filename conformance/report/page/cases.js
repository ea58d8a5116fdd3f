// The list of all cases, with its search and filters.

const pageLength = 50
let matches = []

function findMatches(dialects) {
  const query = (view.q ?? '').trim().toLowerCase()
  const has = (text) => text.toLowerCase().includes(query)
  const ruleHits = data.rules.map(({id, reason}) => has(id) || has(reason))
  const resultHits = data.results.map(({outcome, rule}) => ruleHits[rule] || has(outcome))
  const [exact, byExpression, byResult] = [[], [], []]
  for (let index = 0; index < data.listed; index++) {
    if ((view.topic && data.topics[index] !== view.topic) || (view.verdict && verdictOf(index, dialects) !== view.verdict)) continue
    const expression = data.expressions[index]
    if (has(expression)) (expression.length === query.length ? exact : byExpression).push(index)
    else if (dialects.some((dialect) => resultHits[data.columns[dialect][index]])) byResult.push(index)
  }
  return exact.concat(byExpression, byResult)
}

function showMoreCases() {
  const table = byId('case-list')
  const dialects = shownDialects()
  const shown = table.rows.length - 1
  for (const index of matches.slice(shown, shown + pageLength)) {
    const cell = (...children) => element('td', {'data-case': data.expressions[index]}, ...children)
    const verdict = verdictOf(index, dialects)
    table.append(element('tr', {},
      element('th', {scope: 'row'}, element('button', {'data-case': data.expressions[index]}, element('code', {}, shortened(data.expressions[index])))),
      ...dialects.map((dialect) => cell(outcomeChip(resultOf(index, dialect), 30))),
      cell(element('i', {class: `mark v-${verdict}`}, verdict === 'agree' ? '=' : verdictMarks[verdict][0]), ' ', element('small', {}, verdict))))
  }
  byId('more').hidden = table.rows.length - 1 >= matches.length
}

const drawCases = whenChanged(['q', 'topic', 'verdict', 'd'], () => {
  const dialects = shownDialects()
  for (const field of byId('filters').elements) field.value = view[field.name] ?? ''
  matches = findMatches(dialects)
  const among = dialects.length < data.dialects.length ? `, judged among ${dialects.map((dialect) => data.dialects[dialect]).join(', ')}` : ''
  byId('found').textContent = `${matches.length.toLocaleString('en')} of ${counted(data.listed, 'case')}${among}`
  const headings = ['Expression', ...dialects.map((dialect) => data.dialects[dialect]), 'Verdict']
  byId('case-list').replaceChildren(element('tr', {}, ...headings.map((heading) => element('th', {scope: 'col'}, heading))))
  showMoreCases()
})
