
// What equiv finds of two expressions, a row for each dialect.

const filterWords = {true: 'kept', false: 'dropped', error: 'fails'}

function triesOf({tried, sampled}) {
  return `${tried.toLocaleString('en')} ${sampled ? 'sampled ' : ''}${tried === 1 ? 'try' : 'tries'}`
}

function findingStatus(finding) {
  if (finding.status === 'inapplicable') return 'inapplicable'
  if (finding.status === 'held') return `held in ${triesOf(finding)}`
  return `broken in ${finding.breaks.toLocaleString('en')} of ${triesOf(finding)}`
}

function counterexampleSide(side, isFilter) {
  const parts = side.parts ?? []
  const reasons = parts.map((part) => aside([codeText(part.expression, 60), ' is'], part))
  if (!parts.some((part) => part.reason === side.reason)) {
    reasons.push(element('div', {class: 'ask-aside'}, visible(side.reason)))
  }
  return element('div', {class: 'ask-side'},
    element('button', {'data-e': side.expression, title: 'Ask this'}, codeText(side.expression, 300)),
    ' ', outcomeChip(side, 60), ' ', element('small', {}, (isFilter && filterWords[side.outcome]) || ''),
    ...reasons)
}

function heldRemarks({failed, tried, unasked, reason, choice}) {
  const remarks = ['No value that was tried tells them apart, which is no proof.']
  if (failed === tried) remarks.push('But that is only as both always fail.')
  else if (failed) remarks.push(`Both fail in ${failed.toLocaleString('en')} of the tries.`)
  if (unasked) remarks.push(`${unasked.toLocaleString('en')} more could not be asked: ${shortened(reason, 200)}.`)
  if (choice) remarks.push(`In some tries: ${visible(choice)} (${choiceNote}).`)
  return remarks.join(' ')
}

function findingBody(finding) {
  const remark = (...children) => element('div', {class: 'ask-reason'}, ...children)
  if (finding.status === 'inapplicable') return [remark(shortened(finding.reason ?? '', 2000))]
  if (finding.status === 'held') return [remark(heldRemarks(finding))]
  const sides = element('div', {class: 'ask-sides'},
    ...finding.counterexample.map((side) => counterexampleSide(side, finding.filter)))
  if (finding.holds_when) return [remark(element('b', {}, `Holds when ${visible(finding.holds_when.text)}`)), sides]
  return [finding.breaks < finding.tried ? remark('No short condition on the types makes it hold.') : '', sides]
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
  if (count('held')) return `${kind} were the same in every try`
  return 'No dialect could make a try, so nothing is known'
}

function drawFindings({comparison: {findings, command}, notes = []}, hasRecord) {
  const aboutRecord = hasRecord ? ['the search gives the fields every value, so the record has no say in it'] : []
  byId('ask-findings').replaceChildren(
    ...[...notes, ...aboutRecord].map(noteParagraph),
    element('div', {class: 'ask-panel'},
      element('div', {class: 'ask-heading'},
        element('h2', {class: 'ask-verdict'}, findingsTitle(findings)),
        linkButton()),
      ...findings.map(findingRow),
      copyable(command, 'Copy the command that compares them', 'ask-command')))
}
