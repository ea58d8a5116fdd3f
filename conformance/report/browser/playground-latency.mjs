// Prints the time from a keystroke to the frame that shows its answer, in both ways. Run it with "make latency".
import {launch} from './launch.mjs'
import {openView, ways} from './playground.mjs'

const keystrokes = 40
const pause = 100 // Between them, in milliseconds: a quick typist's.

// The last digit of each expression is typed over, so that every keystroke has a new answer.
const questions = {
  'a value': {e: '9223372036854775807 + 1'},
  'a filter on a record': {e: 'keeps(coupon != "SPRING" && total / 8 > 2)', r: '{"id": 7, "total": 20}'},
  'a table': {e: 'keeps(age < 13)'},
  'grids': {e: 'a + b > 13'},
}

// Runs in the page. A message that is posted from an animation frame arrives once that frame is painted.
function timeAnswers() {
  const reply = document.getElementById('ask-reply')
  let pressed
  addEventListener('keydown', (event) => (pressed = event.timeStamp), true)
  new MutationObserver(() => {
    if (reply.ariaBusy === 'true') return
    requestAnimationFrame(() => {
      const {port1, port2} = new MessageChannel()
      port1.onmessage = () => window.answered(performance.now() - pressed)
      port2.postMessage(null)
    })
  }).observe(reply, {attributeFilter: ['aria-busy']})
}

// Runs in the page.
function selectLastDigit(box) {
  const digit = box.value.search(/\d\D*$/)
  box.focus()
  box.setSelectionRange(digit, digit + 1)
  window.nextAnswer = new Promise((resolve) => (window.answered = resolve))
}

async function measure(page) {
  await page.evaluate(timeAnswers)
  const times = []
  for (let i = 0; i < keystrokes; i++) {
    await page.locator('#ask-expression').evaluate(selectLastDigit)
    await page.waitForTimeout(pause)
    await page.keyboard.press(String(4 + (i % 6)))
    times.push(await page.evaluate(() => window.nextAnswer))
  }
  return times.sort((a, b) => a - b)
}

const printRow = (way, question, ...figures) =>
  console.log(way.padEnd(7) + question.padEnd(22) + figures.map((figure) => figure.padStart(9)).join(''))

const browser = await launch()
printRow('', '', 'median', '9 in 10', 'slowest')
for (const [way, start] of Object.entries(ways)) {
  const {address, stop} = await start()
  for (const [name, view] of Object.entries(questions)) {
    const page = await browser.newPage({viewport: {width: 1440, height: 900}})
    await openView(page, address, view)
    const times = await measure(page)
    printRow(way, name, ...[0.5, 0.9, 1].map((share) => `${Math.round(times[share * keystrokes - 1])} ms`))
    await page.close()
  }
  await stop()
}
await browser.close()
