
// What equiv finds for two expressions, a row for each dialect.

const filterWords = {true: 'kept', false: 'dropped', error: 'fails'}
const maxShownCases = 1e9 // A proof can have far more combinations, which tell a reader nothing.

function casesOf({tried, sampled}) {
  return `${tried.toLocaleString('en')} ${sampled ? 'sampled ' : ''}${tried === 1 ? 'case' : 'cases'}`
}

function findingStatus(finding) {
  if (finding.status === 'inapplicable') return 'inapplicable'
  if (finding.proved) return 'proved'
  if (finding.status === 'held') return `not proved: no difference in ${casesOf(finding)}`
  if (finding.tried > maxShownCases) return 'broken'
  return `broken in ${finding.breaks.toLocaleString('en')} of ${casesOf(finding)}`
}

function counterexampleSide(side, isFilter) {
  const parts = side.parts ?? []
  const reasons = parts.map((part) => aside([codeText(part.expression, 60), ' is'], part))
  if (!parts.some((part) => part.reason === side.reason)) {
    reasons.push(element('div', {class: 'ask-aside'}, visible(side.reason)))
  }
  return element('div', {class: 'ask-side'},
    element('button', {'data-e': side.expression, title: 'Evaluate this'}, codeText(side.expression, 300)),
    ' ', outcomeChip(side, 60), ' ', element('small', {}, (isFilter && filterWords[side.outcome]) || ''),
    ...reasons)
}

function heldRemarks({proved, obstacle, failed, tried, unasked, reason, choice}) {
  const remarks = [proved ? 'No value gives different outcomes.' : `${visible(obstacle)}.`]
  if (failed === tried) remarks.push('That is only because both always fail.')
  else if (failed) remarks.push('Both fail on some values.')
  if (unasked) remarks.push(`Some values could not be evaluated: ${shortened(reason, 200)}.`)
  if (choice) remarks.push(`In some cases: ${visible(choice)} (${choiceNote}).`)
  return remarks.join(' ')
}

function findingBody(finding) {
  const remark = (...children) => element('div', {class: 'ask-reason'}, ...children)
  if (finding.status === 'inapplicable') return [remark(shortened(finding.reason ?? '', 2000))]
  if (finding.status === 'held') return [remark(heldRemarks(finding))]
  const sides = element('div', {class: 'ask-sides'},
    ...finding.counterexample.map((side) => counterexampleSide(side, finding.filter)))
  if (finding.holds_when) return [remark(element('b', {}, `Holds when ${visible(finding.holds_when.text)}`)), sides]
  const none = remark('No short condition on the types is known to make it hold.')
  return [finding.breaks < finding.tried ? none : '', sides]
}

const findingRow = (finding) =>
  element('div', {class: `ask-result l-${finding.status}`},
    element('b', {}, finding.dialect),
    element('span', {class: 'status'}, findingStatus(finding)),
    element('div', {}, ...findingBody(finding)))

function findingsTitle(findings) {
  const count = (status) => findings.filter((finding) => finding.status === status).length
  const kind = findings.some((finding) => finding.filter) ? 'As filters, they' : 'They'
  if (count('broken')) return `${kind} differ in ${count('broken')} of ${counted(findings.length, 'dialect')}`
  const held = findings.filter((finding) => finding.status === 'held')
  if (held.length && held.every((finding) => finding.proved)) return `${kind} are proved the same`
  if (held.length) return `${kind} were the same in every case tested`
  return 'No dialect could evaluate both expressions, so nothing is known'
}

function drawFindings({comparison: {findings, command, scope}, notes = []}, hasRecord) {
  const aboutRecord = hasRecord ? ['the fields take every value, so the record is ignored'] : []
  byId('ask-findings').replaceChildren(
    ...[...notes, ...aboutRecord].map(noteParagraph),
    element('div', {class: 'ask-panel'},
      element('div', {class: 'ask-heading'},
        element('h2', {class: 'ask-verdict'}, findingsTitle(findings)),
        linkButton()),
      ...findings.map(findingRow),
      scope ? noteParagraph(scope) : '',
      copyable(command, 'Copy the command that compares them', 'ask-command')))
}
