// The cases, unpacked from the page, and small helpers that the other scripts share.

const byId = (id) => document.getElementById(id)

const rightToLeft = String.raw`[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]`
const rightToLeftPhrase = new RegExp(String.raw`(${rightToLeft}(?:[ \d,.!?]*${rightToLeft})*)`, 'u')

// Isolates each right-to-left phrase. A browser would otherwise show two strings of a list in reverse order.
const isolated = (text) =>
  text.split(rightToLeftPhrase).map((part, at) =>
    at % 2 ? Object.assign(document.createElement('bdi'), {textContent: part}) : part)

// Makes an element. Children that are strings become text, never markup.
function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag)
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value)
  made.append(...children.flatMap((child) => (typeof child === 'string' ? isolated(child) : child)))
  return made
}

async function unpack(base64url) {
  const bytes = Uint8Array.from(atob(base64url.replaceAll('-', '+').replaceAll('_', '/')), (c) => c.charCodeAt(0))
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream('gzip'))).json()
}

// A list of texts is stored as the edits that make each from the one before.
function textsOf({drop, add}) {
  let text = ''
  return add.map((ending, i) => (text = text.slice(0, text.length - drop[i]) + ending))
}

const data = await unpack(byId('data').content.textContent)
data.expressions = textsOf(data.expressions)
data.sources = data.sources.map(textsOf)
for (const result of data.results) result.basis = data.rules[result.rule].basis
const caseByExpression = new Map(data.expressions.map((expression, index) => [expression, index]))

const resultOf = (index, dialect) => data.results[data.columns[dialect][index]]

// The verdict among some of the dialects, by the same rules as the command line.
function verdictOf(index, dialects) {
  const answers = dialects.map((dialect) => resultOf(index, dialect)).filter((result) => result.class !== 'unsupported')
  const allSame = (key) => answers.every((result) => key(result) === key(answers[0]))
  if (answers.length < 2) return 'alone'
  if (allSame((result) => result.outcome)) return 'agree'
  return allSame((result) => result.number ?? result.outcome) ? 'representation' : 'disagree'
}

// Escapes what would be invisible, or would reorder the text around it.
function visible(text) {
  const escaped = (unit) => '\\u' + unit.charCodeAt(0).toString(16).padStart(4, '0')
  return text.replace(/[\p{Cc}\p{Cf}]/gu, (character) => character.split('').map(escaped).join(''))
}

function shortened(text, length = 60) {
  const characters = [...text.slice(0, 2 * length + 2)]
  return visible(characters.length > length ? characters.slice(0, length - 1).join('') + '…' : text)
}

const choiceNote = "typelens's choice, not the engine's"
const withBasis = (text, {basis}) => (basis === 'choice' ? `${text} (${choiceNote})` : text)
const outcomeClasses = (result) =>
  `o-${result.class}${result.basis === 'choice' ? ' ours' : ''}${result.outcome === '?' ? ' unasked' : ''}`

const outcomeChip = (result, length) =>
  element('code', {class: `outcome ${outcomeClasses(result)}`}, shortened(result.outcome, length))

const counted = (count, noun) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`
