// Drives the HTML report in headless Chromium. Run it with "make browser".
import assert from 'node:assert/strict'
import {execFileSync} from 'node:child_process'
import {dirname} from 'node:path'
import {after, test} from 'node:test'
import {launch, makeReport, open} from './launch.mjs'

const browser = await launch()
after(() => browser.close())
const suite = makeReport()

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
  for (const {rule, reason, source} of results) assert.ok(text.includes(rule) && text.includes(reason) && text.includes(source))
})

test('the cells of every section open', async (t) => {
  const page = await visit(t, suite)
  const unopened = await page.evaluate(async () => {
    const dialog = document.getElementById('details')
    const failed = []
    const cells = document.querySelectorAll('section:not(#grids, #cases, #casts) :is([data-case], [data-departure]), #casts .c-sometimes[data-case]')
    for (const cell of new Map([...cells].map((cell) => [cell.dataset.case ?? cell.dataset.departure, cell])).values()) {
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
  for (const part of ['#details-body', '#found', '#operators [aria-pressed=true]']) assert.equal(await again.textContent(part), await page.textContent(part))
  assert.equal(await again.inputValue('#search'), 'wraps around')
  assert.equal(await again.locator('#grid-list table').count(), 4)
  assert.equal(await again.locator('[data-dialect=groq]:visible').count(), 0)
})

test('the filters count what the command line does', async (t) => {
  const page = await visit(t, suite)
  const {cases} = JSON.parse(execFileSync(process.env.TYPELENS, 'report -d mistql,cozo --format json -o -'.split(' '), {maxBuffer: 2 ** 30}))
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
  const page = await visit(t, suite, {viewport: {width: 360, height: 740}, colorScheme: 'dark'})
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360)
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), 'rgb(20, 22, 26)')
  const marks = await page.locator('#legend [class*="o-"]').allTextContents()
  assert.equal(new Set(marks).size, marks.length)
  await page.click('.card h3 button')
  assert.ok(await page.evaluate(() => ((dialog) => dialog.scrollWidth <= dialog.clientWidth)(document.getElementById('details'))))
})

test("users' text stays text", async (t) => {
  const expression = `"</script><img src=x onerror=document.title='run'>$(echo)" + "<!--"`
  const page = await visit(t, makeReport(['--cases', '-'], expression))
  await page.click('#case-list button')
  assert.equal(await page.textContent('#details-title'), expression)
  assert.equal((await runOfferedCommand(page)).expression, expression)
  assert.equal(await page.locator('img').count(), 0)
})
