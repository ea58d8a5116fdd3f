
// The answer to a closed expression: each dialect's outcome, reason and source, and the steps on the way.

const verdictSentences = {
  disagree: 'They disagree',
  representation: 'They differ only in representation',
  agree: 'They agree',
  alone: 'Fewer than two can express it',
}

const oneLine = (text) => text.replace(/\s+/g, (space) => (/[\n\t]/.test(space) ? ' ' : space))

const codeText = (text, length = 2000) => element('code', {}, shortened(oneLine(text), length))

// One more fact about an answer: what it is of, its outcome, and why.
const aside = (subject, result) =>
  element('div', {class: 'ask-aside'}, ...subject, ' ', outcomeChip(result, 60), ' ', visible(result.reason))

function copyButton(label, description, textToCopy, shownText) {
  const button = element('button', {class: 'action ask-copy', 'aria-label': description}, label)
  button.addEventListener('click', async () => {
    try {
      await navigator.clipboard.writeText(textToCopy())
      button.textContent = 'Copied'
    } catch {
      if (shownText) getSelection().selectAllChildren(shownText)
      button.textContent = shownText ? 'Selected' : 'Copy it from the address bar'
    }
    setTimeout(() => (button.textContent = label), 2000)
  })
  return button
}

const linkButton = () => copyButton('Copy link', 'Copy a link to this view', linkToView)

function copyable(text, description, className) {
  const shown = element('code', {}, text.replace(/[^\n\t]+/g, visible))
  return element('div', {class: `ask-copyable ${className}`}, shown, copyButton('Copy', description, () => text, shown))
}

function resultRow(result, dialect, deciding) {
  const why = [element('div', {class: 'ask-reason'}, visible(result.reason))]
  if (deciding && !result.reason.includes(deciding.results[dialect].reason)) {
    why.push(aside([codeText(deciding.expression, 30), ' is'], deciding.results[dialect]))
  }
  if (result.engine) why.push(aside([`${result.engine.dialect} answers`], result.engine))
  const source = result.source === null
    ? element('small', {class: 'ask-sourceless'}, 'no source text')
    : copyable(result.source, `Copy the source for ${result.dialect}`, 'ask-source')
  return element('div', {class: 'ask-result'},
    element('b', {}, result.dialect),
    element('div', {class: 'ask-outcome'}, outcomeChip(result, 2000), ' ', element('small', {}, visible(result.type))),
    element('div', {class: 'ask-why', title: `${result.rule} · ${bases[result.basis]}`}, ...why),
    source)
}

function stepsTable({steps, results}) {
  const differHere = () => element('small', {}, 'they differ here')
  const rows = steps.map((step) =>
    element('tr', step.parts ? {class: 'ask-deciding'} : {},
      element('th', {scope: 'row'}, codeText(step.expression, 70), step.parts ? differHere() : ''),
      ...step.results.map((result) => element('td', {title: result.reason}, outcomeChip(result, 24)))))
  const head = headRow('Step', results.map((result) => result.dialect))
  return element('div', {class: 'scroll'}, element('table', {class: 'lined stacked ask-steps'}, head, ...rows))
}

function drawAnswer(answer) {
  const panel = byId('ask-answer')
  panel.hidden = !answer
  if (!answer) return panel.replaceChildren()
  const inner = answer.steps.slice(0, -1)
  const verdict = [verdictSentences[answer.verdict]]
  for (const [i, step] of inner.filter((step) => step.parts).entries()) {
    verdict.push(i ? ' and ' : ', because of ', codeText(step.expression, 50))
  }
  panel.replaceChildren(
    element('div', {class: 'ask-heading'},
      element('h2', {}, codeText(answer.expression, 200)),
      element('div', {class: 'ask-verdict'}, verdictSign(answer.verdict), ' ', ...verdict),
      linkButton()),
    ...answer.results.map((result, dialect) => resultRow(result, dialect, inner[result.step])),
    answer.steps.length > 1 ? stepsTable(answer) : '',
    copyable(answer.command, 'Copy the command', 'ask-command'))
}

function spokenAnswer({expression, verdict, results}) {
  const outcomes = results.map((result) => `${result.dialect}: ${shortened(result.outcome)}`)
  return [shortened(expression), verdictSentences[verdict], ...outcomes].join('. ')
}
