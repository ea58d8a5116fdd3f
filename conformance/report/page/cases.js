// The list of all cases, with its search and filters.

const pageLength = 50
let matches = []

function findMatches(dialects) {
  const query = (view.q ?? '').trim().toLowerCase()
  const has = (text) => text.toLowerCase().includes(query)
  const ruleHits = data.rules.map((rule) => has(rule.id) || has(withBasis(rule.reason, rule)))
  const resultHits = data.results.map(({outcome, rule}) => ruleHits[rule] || has(outcome))
  const [exact, byExpression, byResult] = [[], [], []]
  for (let index = 0; index < data.listed; index++) {
    if (view.topic && data.topics[index] !== view.topic) continue
    if (view.verdict && verdictOf(index, dialects) !== view.verdict) continue
    const expression = data.expressions[index]
    if (has(expression)) (expression.length === query.length ? exact : byExpression).push(index)
    else if (dialects.some((dialect) => resultHits[data.columns[dialect][index]])) byResult.push(index)
  }
  return exact.concat(byExpression, byResult)
}

function verdictSign(verdict) {
  const sign = verdict === 'agree' ? '=' : verdictMarks[verdict][0]
  return element('i', {class: `mark v-${verdict}`, 'aria-hidden': true}, sign)
}

const verdictLabel = (verdict) => [verdictSign(verdict), ' ', element('small', {}, verdict)]

function caseRow(index, dialects) {
  const opens = {'data-case': data.expressions[index]}
  const answerCell = (dialect) => {
    const result = resultOf(index, dialect)
    const title = withBasis(shortened(data.rules[result.rule].reason, 400), result)
    return element('td', {...opens, title}, outcomeChip(result, 30))
  }
  const button = element('button', opens, element('code', {}, shortened(data.expressions[index])))
  return element('tr', {},
    element('th', {scope: 'row'}, button),
    ...dialects.map(answerCell),
    element('td', {...opens, class: 'verdict'}, ...verdictLabel(verdictOf(index, dialects))))
}

function showMoreCases() {
  const table = byId('case-list')
  const dialects = shownDialects()
  const shown = table.rows.length - 1
  table.append(...matches.slice(shown, shown + pageLength).map((index) => caseRow(index, dialects)))
  byId('more').hidden = table.rows.length - 1 >= matches.length
}

function dialectHeading(name) {
  const [language, ...version] = name.split(/(?=@)/)
  return element('th', {scope: 'col'}, language, element('small', {class: 'version'}, ...version))
}

const verdictHeading = () => element('th', {scope: 'col', class: 'verdict'}, 'Verdict')

const headRow = (subject, names, ...others) =>
  element('tr', {}, element('th', {scope: 'col'}, subject), ...names.map(dialectHeading), ...others)

const drawCases = whenChanged(['q', 'topic', 'verdict', 'd'], () => {
  const dialects = shownDialects()
  const names = dialects.map((dialect) => data.dialects[dialect])
  for (const field of byId('filters').elements) field.value = view[field.name] ?? ''
  matches = findMatches(dialects)
  const among = dialects.length < data.dialects.length ? `, with verdicts for ${names.join(', ')}` : ''
  byId('found').textContent = `${matches.length.toLocaleString('en')} of ${counted(data.listed, 'case')}${among}`
  byId('case-list').replaceChildren(headRow('Expression', names, verdictHeading()))
  showMoreCases()
})
