
// Why there is no answer: the message, the place in the text, and the syntaxes that would read it.

const sentence = (text) => visible(text[0].toUpperCase() + text.slice(1))

const noteParagraph = (note) => element('p', {class: 'ask-note'}, sentence(note))

// The line around a place, with a mark on the character there. Choosing it moves the cursor to that place.
function faultExcerpt(box, offset) {
  const reach = 40
  const before = [...box.value.slice(0, offset).split('\n').at(-1).replaceAll('\t', ' ')]
  const [marked = ' ', ...after] = box.value.slice(offset).split('\n')[0].replaceAll('\t', ' ')
  const lead = (before.length > reach ? '…' : '') + before.slice(-reach).join('')
  const excerpt = element('button', {class: 'ask-excerpt', title: 'Go to this place'},
    element('code', {}, visible(lead), element('mark', {}, visible(marked)), shortened(after.join(''), reach)))
  excerpt.addEventListener('click', () => {
    box.focus()
    box.setSelectionRange(offset, offset)
  })
  return excerpt
}

function readerButton(syntax) {
  const radio = [...byId('ask-form').elements.s].find(({value}) => value === syntax)
  const name = syntax ? radio.labels[0].textContent.trim() : 'the notation'
  const button = element('button', {class: 'action'}, `Read it as ${name}`)
  button.addEventListener('click', () => {
    radio.click()
    byId('ask-expression').focus()
  })
  return button
}

// holder shows the errors in the named inputs, and those that belong to no input.
function drawFault(holder, inputs, fault) {
  for (const input of inputs) byId(`ask-${input}`).ariaInvalid = fault?.input === input
  if (!fault) return holder.replaceChildren()
  if (!fault.input) return holder.replaceChildren(element('span', {}, sentence(fault.message)))
  const where = {expression: 'The expression', record: 'The record', other: 'The second expression'}[fault.input]
  holder.replaceChildren(
    faultExcerpt(byId(`ask-${fault.input}`), fault.offset),
    element('span', {}, `${where}, ${visible(fault.message)}`),
    ...(fault.readers ?? []).map(readerButton))
}
