// Drives the HTML report in headless Chromium. Run it with "make browser".
import assert from 'node:assert/strict'
import {execFileSync} from 'node:child_process'
import {dirname} from 'node:path'
import {after, test} from 'node:test'
import {launch, makeReport, open, rightToLeftAsDrawn} from './launch.mjs'

const browser = await launch()
after(() => browser.close())
const suite = makeReport()
const wide = makeReport(['-d', 'shipped,familiar'])
const phone = {viewport: {width: 360, height: 740}}

// Opens a page for one test, which fails if the page throws, logs an error or fetches anything.
async function visit(t, address, options = {}) {
  const page = await browser.newPage({viewport: {width: 1440, height: 900}, ...options})
  const problems = []
  page.on('pageerror', (error) => problems.push(error.message))
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()))
  page.on('request', (request) => request.isNavigationRequest() || problems.push(`fetched ${request.url()}`))
  t.after(async () => {
    await page.close()
    assert.deepEqual(problems, [])
  })
  await open(page, address)
  return page
}

const outcomes = (page) => page.locator('#details .result .outcome').allTextContents()

const reportAsJson = (...args) =>
  JSON.parse(execFileSync(process.env.TYPELENS, ['report', '--format=json', '-o-', ...args], {maxBuffer: 2 ** 30}))

// Runs the command that the open dialog offers, through a shell, and returns its JSON.
async function runOfferedCommand(page) {
  const command = await page.textContent('#details .command code')
  const env = {PATH: `${dirname(process.env.TYPELENS)}:${process.env.PATH}`}
  return JSON.parse(execFileSync('sh', ['-c', `${command} --format json`], {env}))
}

test('a cell opens its outcomes, rules, sources and a command that gives the same', async (t) => {
  const page = await visit(t, suite)
  await page.click('#operators button:text-is("+")')
  await page.locator('#grid-list td[data-case="9223372036854775807 + 1"]').first().click()
  const {results} = await runOfferedCommand(page)
  assert.deepEqual(await outcomes(page), results.map((result) => result.outcome))
  const text = await page.textContent('#details')
  for (const {rule, reason, source} of results) {
    assert.ok(text.includes(rule) && text.includes(reason) && text.includes(source))
  }
})

test('the cells of every section open', async (t) => {
  const page = await visit(t, suite)
  await page.addStyleTag({content: 'main { display: none }'}) // Else each opening restyles the whole page.
  const unopened = await page.evaluate(async () => {
    const dialog = document.getElementById('details')
    const failed = []
    const cells = document.querySelectorAll(`#casts .c-sometimes[data-case], #keeps tr:last-child [data-case],
      section:not(#grids, #keeps, #cases, #casts) :is([data-case], [data-departure])`)
    const byCase = new Map([...cells].map((cell) => [cell.dataset.case ?? cell.dataset.departure, cell]))
    for (const cell of byCase.values()) {
      cell.click()
      if (!dialog.open) failed.push(cell.outerHTML)
      else await new Promise((closed) => (dialog.addEventListener('close', closed, {once: true}), dialog.close()))
    }
    return failed
  })
  assert.deepEqual(unopened, [])
})

test('a link reopens the same view', async (t) => {
  const page = await visit(t, suite)
  await page.uncheck('#dialects [value=groq]')
  await page.click('#operators button:text-is("<")')
  await page.selectOption('#verdict', 'disagree')
  await page.fill('#search', 'wraps around')
  await page.click('#case-list button')
  const again = await visit(t, page.url())
  for (const part of ['#details-body', '#found', '#operators [aria-pressed=true]']) {
    assert.equal(await again.textContent(part), await page.textContent(part))
  }
  assert.equal(await again.inputValue('#search'), 'wraps around')
  assert.equal(await again.locator('#grid-list table').count(), 4)
  assert.equal(await again.locator('[data-dialect=groq]:visible').count(), 0)
})

test('the filters count what the command line does', async (t) => {
  const page = await visit(t, suite)
  const {cases} = reportAsJson('-d', 'mistql,cozo')
  for (const verdict of ['agree', 'representation', 'disagree', 'alone']) {
    await page.evaluate((hash) => (location.hash = hash), `d=mistql,cozo&topic=collections&verdict=${verdict}`)
    const count = cases.filter((c) => c.verdict === verdict && c.topic === 'collections').length
    await page.waitForSelector(`#found:text-matches("^${count.toLocaleString('en')} of")`)
  }
  await page.locator('#agreement .share:visible').first().click()
  await page.waitForSelector('#case-list .v-disagree')
  assert.equal(await page.inputValue('#topic'), '')
})

test('it works by keyboard', async (t) => {
  const page = await visit(t, suite)
  await page.locator('#operators button').last().focus()
  for (const key of ['Tab', 'ArrowDown', 'ArrowDown', 'ArrowRight', 'Enter']) await page.keyboard.press(key)
  assert.equal(await page.textContent('#details-title'), 'true == false')
  await page.keyboard.press('Escape')
  await page.waitForFunction(() => !location.hash.includes('case='))
  assert.equal(await page.evaluate(() => document.activeElement.dataset.case), 'true == false')
})

test('it fits a phone, follows dark mode, and marks cells with more than colour', async (t) => {
  const page = await visit(t, suite, {...phone, colorScheme: 'dark'})
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360)
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), 'rgb(20, 22, 26)')
  const marks = await page.locator('#legend [class*="o-"]').allTextContents()
  assert.equal(new Set(marks).size, marks.length)
  await page.click('.card h3 button')
  assert.ok(await page.$eval('#details', (dialog) => dialog.scrollWidth <= dialog.clientWidth))
})

test('null is compared with absent, and either side opens its own reasons', async (t) => {
  const page = await visit(t, wide)
  const row = page.locator('#absence tr', {has: page.locator('th :text-is("keeps(a != 1)")')})
  const textsOf = (dialect) => row.locator(`[data-dialect="${dialect}"]`).allTextContents()
  assert.deepEqual(await textsOf('mistql@0.4.12'), ['true', 'error'])
  assert.deepEqual(await textsOf('genji@0.15.3'), ['false', 'same'])
  await row.locator('td').first().click()
  assert.equal(await page.textContent('#details-title'), 'keeps(a != 1) with {"a": null}')
  for (const key of ['Escape', 'ArrowRight', 'Enter']) {
    await page.keyboard.press(key)
    if (key === 'Escape') await page.waitForFunction(() => !location.hash.includes('case='))
  }
  const {expression, results} = await runOfferedCommand(page)
  assert.equal(expression, 'keeps(a != 1) with {}')
  assert.deepEqual(await outcomes(page), results.map((result) => result.outcome))
  const text = await page.textContent('#details')
  for (const {reason} of results) assert.ok(text.includes(reason), reason)
})

test('each cell of the filters has the condition at its side, on the value at its top', async (t) => {
  const page = await visit(t, `${wide}#d=cozo@0.7.6,jq`)
  assert.deepEqual(await page.locator('#keeps caption').allTextContents(), ['cozo@0.7.6', 'jq', 'Where they differ'])
  const shown = await page.$eval('#keeps table', (table) => [...table.querySelectorAll('[data-case]')].map((cell) => {
    const held = table.rows[0].cells[cell.cellIndex].textContent
    const record = held === 'absent' ? '{}' : `{"a": ${held}}`
    return [`keeps(${cell.parentElement.cells[0].textContent}) with ${record}`, cell.textContent]
  }))
  const marks = {true: '✓', false: '–', error: '!'}
  const {cases} = reportAsJson('-d', 'cozo@0.7.6', '--topic', 'filters')
  assert.deepEqual(shown, cases.map(({expression, results}) => [expression, marks[results[0].outcome]]))
  await page.locator('#keeps [data-case]').first().hover()
  assert.equal(await page.textContent('#keeps .readout'), 'keeps(a) with {}cozo@0.7.6 errorjq false')
})

test("an answer that is typelens's choice says so wherever it is shown", async (t) => {
  const page = await visit(t, `${wide}#d=cozo@0.7.6,jq&op=**`)
  const note = "typelens's choice, not the engine's"
  const footnote = () => page.$eval('#functions .scroll', (table) => getComputedStyle(table, '::after').content)
  assert.ok((await footnote()).includes(note))
  assert.ok((await page.locator('#grid-list td.ours').first().getAttribute('aria-label')).includes(note))
  await page.click('#functions .ours:visible')
  assert.equal(await page.textContent('#details-title'), 'avg([])')
  assert.equal(await page.locator('#details .result', {hasText: note}).count(), 1)
  await page.keyboard.press('Escape')
  await page.uncheck('#dialects [value="cozo@0.7.6"]')
  assert.equal(await footnote(), 'none')

  await page.click('.glossary a')
  const {cases} = reportAsJson('-d', 'shipped,familiar')
  const chosen = cases.filter(({results}) => results.some(({basis}) => basis === 'choice'))
  await page.waitForSelector(`#found:text-matches("^${chosen.length.toLocaleString('en')} of")`)
  assert.equal(await page.locator('#case-list tr:has(.ours)').count(), 50)
})

test('the shipped and the familiar dialects fit side by side, on a desk and on a phone', async (t) => {
  for (const options of [{}, phone]) {
    const page = await visit(t, wide, options)
    const tooWide = await page.$$eval('html, .scroll:has(.stacked, .prose), #functions [scope=col]', (parts) =>
      parts.filter((part) => part.scrollWidth > part.clientWidth).map((part) => part.closest('section')?.id ?? 'page'))
    assert.deepEqual(tooWide, [])
  }
})

test('more dialects than fit a phone scroll within their table', async (t) => {
  const page = await visit(t, makeReport(['-d', 'all,familiar', '--topic', 'absent,functions']), phone)
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360)
  assert.ok(await page.$eval('#absence .scroll', (table) => table.scrollWidth > table.clientWidth))
})

test("users' text stays text", async (t) => {
  const expression = `"</script><img src=x onerror=document.title='run'>$(echo)" + "<!--"`
  const page = await visit(t, makeReport(['--cases', '-'], expression))
  await page.click('#case-list button')
  assert.equal(await page.textContent('#details-title'), expression)
  assert.equal((await runOfferedCommand(page)).expression, expression)
  assert.equal(await page.locator('img').count(), 0)
})

test('a string keeps its spaces, and right-to-left strings their order', async (t) => {
  const expression = '"\u05d0\u05d1" || "\u05d2" || "a   b"'
  const page = await visit(t, makeReport(['--cases', '-'], expression))
  for (const place of ['.card h3 code', '#case-list button code']) {
    assert.equal(await page.innerText(place), expression)
    assert.deepEqual(await rightToLeftAsDrawn(page.locator(place)), ['\u05d1', '\u05d0', '\u05d2'])
  }
})
