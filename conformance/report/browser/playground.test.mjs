// Drives the playground in headless Chromium, both as "typelens serve" and as the site. Run it with "make browser".
import assert from 'node:assert/strict'
import {spawnSync} from 'node:child_process'
import {dirname} from 'node:path'
import {after, before, describe, test} from 'node:test'
import {fileURLToPath} from 'node:url'
import {gzipSync} from 'node:zlib'
import {launch, rightToLeftAsDrawn} from './launch.mjs'
import {serve, settled, siteFiles, visit, ways} from './playground.mjs'

const browser = await launch()
after(() => browser.close())

const typelens = (...args) => spawnSync(process.env.TYPELENS, args, {encoding: 'utf8'})
const evaluated = (...args) => typelens('eval', '--format=json', ...args).stdout.trim().split('\n').map(JSON.parse)
const outcomesOf = ({results}) => results.map((result) => result.outcome)

// Runs the command that a panel offers, through a shell, and returns its JSON.
async function runOffered(page, panel = '#ask-answer') {
  const command = await page.textContent(`${panel} .ask-command code`)
  const env = {PATH: `${dirname(process.env.TYPELENS)}:${process.env.PATH}`}
  return JSON.parse(spawnSync('sh', ['-c', command.replace(/^typelens \w+/, '$& --format=json')], {env}).stdout)
}

async function assertShows(page, {results}) {
  const shown = await page.locator('#ask-answer .ask-result').evaluateAll((rows) => rows.map((row) =>
    ['b', '.ask-outcome code', '.ask-outcome small', '.ask-source code', '.ask-reason']
      .map((part) => row.querySelector(part)?.textContent ?? null)))
  assert.deepEqual(shown, results.map(({dialect, outcome, type, source, reason, basis}) =>
    [dialect, outcome, type, source, basis === 'choice' ? `${reason} (typelens's choice, not the engine's)` : reason]))
}

async function act(page, action) {
  await action
  await settled(page)
}

const heading = (page) => page.textContent('#ask-answer h2')

const withClipboard = {permissions: ['clipboard-read', 'clipboard-write']}

async function copied(page) {
  await page.waitForSelector('text=Copied')
  return page.evaluate(() => navigator.clipboard.readText())
}

for (const [way, start] of Object.entries(ways)) describe(way, () => {
  let server
  before(async () => (server = await start()))
  after(() => server.stop())
  const open = (t, view, options) => visit(t, browser, server.address, view, options)

  test("every dialect gives eval's answers as you type, in every syntax", async (t) => {
    const page = await open(t)
    for (const group of ['shipped', 'familiar']) await page.click(`#ask-dialects >> text=${group}`)
    const record = '{"n": 9007199254740993, "s": "é😀", "none": null}'
    await page.fill('#ask-record', record)
    for (const [syntax, expression] of [
      ['', '-n * 1024 % 7'], ['', '[0.1 + 0.2, 2 ** 0.5, 1e21 as string, 1e19 as int]'], ['', 'keeps(gone != s)'],
      ['mistql', 'n + 1 > 2 && s'], ['groq', '*[none < 1 || length(s) == 2]'], ['cozo', 'none ~ 7 / 2'],
      ['genji', 'SELECT * FROM t WHERE gone IS NULL'],
    ]) {
      await page.check(`[name=s][value="${syntax}"]`)
      await page.fill('#ask-expression', expression.slice(0, -3))
      await act(page, page.keyboard.type(expression.slice(-3)))
      const flags = ['-d', 'documented,shipped,familiar', '--record', record, ...(syntax ? ['--syntax', syntax] : [])]
      const [wanted] = evaluated(...flags, expression)
      await assertShows(page, wanted)
      assert.deepEqual(await runOffered(page), wanted)
    }
  })

  test('it opens on an example, and each of the others is a click away', async (t) => {
    const page = await open(t)
    assert.match(await page.textContent('.ask-verdict'), /They disagree, because of coupon/)
    assert.ok(await page.isChecked('[name=s][value=""]'))
    for (const example of await page.locator('#ask-examples button').all()) {
      await act(page, example.click())
      assert.equal(await example.getAttribute('aria-pressed'), 'true')
      await assertShows(page, await runOffered(page))
    }
  })

  test("each step has eval's answers, and Copy gives the source", async (t) => {
    const page = await open(t, {e: '7 / 2 * 2'}, withClipboard)
    const wanted = evaluated('7 / 2', '7 / 2 * 2')
    const shown = await page.locator('.ask-steps tr:has(td)').evaluateAll((rows) =>
      rows.map((row) => [...row.querySelectorAll('code')].map((code) => code.textContent)))
    assert.deepEqual(shown, wanted.map((step) => [step.expression, ...outcomesOf(step)]))
    assert.equal(await page.textContent('.ask-deciding code'), '7 / 2')
    await page.click('[aria-label="Copy the source for genji"]')
    assert.equal(await copied(page), wanted[1].results.at(-1).source)
  })

  test('a pasted query says what was skipped', async (t) => {
    const page = await open(t, {e: '*[a > 1]{b}', s: 'groq', r: '{"a": 2}'})
    assert.match(await page.innerText('#ask-notes'), /skipped: the projection/)
  })

  test('the reply to a question that has since changed is never drawn', async (t) => {
    const page = await open(t)
    await page.evaluate(() => {
      const title = () => document.querySelector('#ask-answer h2').textContent
      window.drawn = []
      new MutationObserver(() => drawn.push(title())).observe(document.getElementById('ask-answer'), {childList: true})
      document.getElementById('ask-expression').select()
      for (const text of ['1', ' < $a']) document.execCommand('insertText', false, text)
    })
    await settled(page)
    assert.deepEqual(await page.evaluate(() => drawn), ['1 < null'])
  })

  test("a syntax error has its place and the command's hint, and can be fixed", async (t) => {
    const page = await open(t, {e: '"😀" == 1'})
    await act(page, page.fill('#ask-expression', '"😀" == 1 AND true'))
    assert.equal(await page.locator('[inert] #ask-answer').count(), 1, 'the last answer is out of date')
    const [message] = typelens('eval', '"😀" == 1 AND true').stderr.match(/column \d+: .*/)
    assert.ok((await page.textContent('#ask-fault')).includes(message))
    assert.equal(await page.textContent('#ask-fault mark'), 'A')
    await page.click('.ask-excerpt')
    assert.equal(await page.$eval('#ask-expression', (box) => box.value.slice(box.selectionStart)), 'AND true')
    await act(page, page.click('text=Read it as Genji'))
    assert.equal(await page.textContent('#ask-fault'), '')
    await assertShows(page, evaluated('--syntax=genji', '"😀" == 1 AND true')[0])
  })

  test('one free name has a table, and two have grids', async (t) => {
    const page = await open(t, {e: 'a < 18'})
    for (const [label, record] of [['absent', '{}'], ['18', '{"a": 18}'], ['"1"', '{"a": "1"}']]) {
      const row = page.locator('#ask-table tr', {has: page.locator('th').getByText(label, {exact: true})})
      const [wanted] = evaluated(`a < 18 with ${record}`)
      assert.deepEqual(await row.locator('.outcome').allTextContents(), outcomesOf(wanted))
      await act(page, row.click())
      await assertShows(page, wanted)
    }

    await act(page, page.fill('#ask-expression', 'a < b'))
    const grid = page.locator('#ask-grids figure', {hasText: 'genji'})
    const labels = (await grid.locator('.ask-down').textContent()).split('\n')
    const [row, column] = [labels.indexOf('1'), labels.indexOf('2')]
    const marks = await grid.locator('.ask-marks div div').nth(row).textContent()
    assert.deepEqual(['absent', '0', '2'].map((label) => marks[labels.indexOf(label)]), ['n', 'f', 'T'])
    const pitch = (await grid.locator('.ask-marks').boundingBox()).width / labels.length
    await act(page, grid.locator('.ask-marks').click({position: {x: (column + 0.5) * pitch, y: (row + 0.5) * pitch}}))
    assert.equal(await heading(page), 'a < b with {"a": 1, "b": 2}')
    await act(page, page.reload())
    assert.equal(await heading(page), 'a < b with {"a": 1, "b": 2}')
  })

  test('a grid can be removed from under the pointer', async (t) => {
    const page = await open(t, {e: 'a < b'})
    await page.locator('.ask-marks').first().hover()
    await act(page, page.fill('#ask-expression', '1'))
    await page.mouse.move(0, 0)
    assert.equal(await heading(page), '1')
  })

  test('a second expression shows what equiv finds, and a counterexample can be asked', async (t) => {
    const page = await open(t, {e: 'n > 1000', in: 'genji,groq@1.30.3'})
    await act(page, page.fill('#ask-other', 'n >= 1001'))
    const {stdout} = typelens('equiv', '-d', 'genji,groq@1.30.3', '--format=json', 'n > 1000', 'n >= 1001')
    const findings = JSON.parse(stdout)
    assert.deepEqual(await runOffered(page, '#ask-findings'), findings)
    const rows = await page.locator('#ask-findings .ask-result').allTextContents()
    findings.forEach(({breaks, tried, holds_when, counterexample: [{expression}]}, at) => {
      const parts = [`broken in ${breaks} of ${tried}`, holds_when.text, expression]
      for (const part of parts) assert.ok(rows[at].includes(part), part)
    })
    await act(page, page.click('.ask-side button'))
    assert.equal(await heading(page), 'n > 1000 with {"n": 1000.5}')
    assert.ok(await page.isHidden('#ask-findings'))
    assert.equal(await page.evaluate(() => document.activeElement.id), 'ask-expression')
  })

  test('"only as a filter" compares the rows that are kept', async (t) => {
    const page = await open(t, {e: 'a', vs: 'a == true', in: 'groq'})
    assert.equal(await page.textContent('#ask-findings h2'), 'They differ in 1 of 1 dialect')
    await act(page, page.check('[name=filter]'))
    assert.equal(await page.textContent('#ask-findings h2'), 'As filters, they are proved the same')
    assert.equal(await page.textContent('#ask-findings .status'), 'proved')
    assert.match(await page.textContent('#ask-findings'), /A proof covers all JSON/)
  })

  test('a rewrite that held says what prevented a proof, and what could not be evaluated', async (t) => {
    const page = await open(t, {e: '$a', in: 'groq'})
    await act(page, page.fill('#ask-other', '[$a][0]'))
    assert.equal(await page.textContent('#ask-findings h2'), 'They were the same in every case tested')
    const row = await page.textContent('#ask-findings .l-held')
    assert.match(row, /not proved: no difference in .*A proof does not cover \[\$a\]\./)
    assert.match(row, /Some values could not be evaluated: GROQ has no type for/)
  })

  test('a slow search delays neither the answer nor the next search', async (t) => {
    const page = await open(t, {e: '1', vs: '1'})
    for (const group of ['shipped', 'familiar']) await page.click(`#ask-dialects >> text=${group}`)
    await page.fill('#ask-expression', `[${Array(60).fill('$a + $b - $c').join()}]`)
    await page.waitForSelector('text=this has more')
    assert.equal(await page.getAttribute('#ask-findings', 'aria-busy'), 'true')
    await act(page, page.fill('#ask-expression', '2'))
    assert.equal(await page.textContent('#ask-findings .ask-side button'), '2')
    assert.equal(page.workers().length > 0, way === 'site')
  })

  test('the address reproduces the view, and Back returns to the last', async (t) => {
    const page = await open(t, undefined, withClipboard)
    await page.check('[name=s][value=groq]')
    await page.fill('#ask-expression', 'a + "&#%+" ==\n $b')
    await page.fill('#ask-record', '{"a": "x y"}')
    await page.fill('#ask-other', 'false')
    await page.check('[name=filter]')
    await page.uncheck('[name=in][value=cozo]')
    await act(page, page.check('[name=in][value=jq]'))
    await act(page, page.locator('#ask-table tr').nth(5).click())
    const state = (some) => some.evaluate(() =>
      [[...new FormData(document.getElementById('ask-form'))], document.getElementById('ask').innerText])
    const wanted = await state(page)
    await page.locator('text=Copy link').first().click()
    for (const link of [page.url(), await copied(page)]) {
      assert.deepEqual(await state(await visit(t, browser, link)), wanted)
    }
    await page.click('#ask-examples button')
    await page.goBack()
    await page.waitForSelector('#ask-table [aria-current]')
    await settled(page)
    await page.waitForSelector('text=Copied', {state: 'detached'})
    assert.deepEqual(await state(page), wanted)

    await page.fill('#ask-expression', '')
    await page.evaluate(() => { // More changes of address than a browser takes in a row.
      for (let i = 0; i < 210; i++) document.execCommand('insertText', false, '1')
    })
    await page.waitForFunction(() => new URLSearchParams(location.hash.slice(1)).get('e')?.length === 210)
  })

  test('a copied link names the dialects, even if they are those that the page opens on', async (t) => {
    const page = await open(t, {e: '1'}, withClipboard)
    await page.click('text=Copy link')
    assert.equal(new URL(await copied(page)).hash, '#e=1&in=mistql%2Cgroq%2Ccozo%2Cgenji')
  })

  test('a cell of each section of the report opens in it', async (t) => {
    const page = await open(t)
    const cell = ':is([data-case], [data-departure])'
    const sections = await page.$$eval(`#ask ~ section:has(${cell})`, (all) => all.map((section) => section.id))
    assert.ok(sections.length > 6)
    for (const section of sections) {
      await page.locator(`#${section} ${cell}`).last().evaluate((last) => last.click())
      const expression = await page.textContent('#details-title')
      const outcomes = await page.locator('#details .result .outcome').allTextContents()
      await act(page, page.click('text=Open in the playground'))
      assert.equal(await page.inputValue('#ask-expression'), expression)
      assert.deepEqual(await page.locator('.ask-outcome code').allTextContents(), outcomes, expression)
      assert.equal(await page.evaluate(() => `${scrollY} ${document.activeElement.id}`), '0 ask-expression')
    }
  })

  test('Back returns to the cell that was opened', async (t) => {
    const page = await open(t, {at: 'cases'})
    const cell = page.locator('#case-list button').last()
    await cell.click()
    await act(page, page.click('#ask-open'))
    await act(page, page.goBack())
    await page.waitForFunction((cell) => {
      const {top} = cell.getBoundingClientRect()
      return top > 0 && top < innerHeight
    }, await cell.elementHandle())
  })

  test('a dialect that the address names and the page lacks is reported', async (t) => {
    const page = await open(t, {e: '1 +\n\t2', in: 'cozo,mine'})
    assert.match(await page.innerText('#ask-unavailable'), /not available on this page: mine$/)
    assert.equal(await page.title(), '1 + 2 · typelens')
    await page.check('[name=in][value=jq]')
    assert.ok(await page.isHidden('#ask-unavailable'))
  })

  test("the report's links keep the question, and reach their section", async (t) => {
    const page = await open(t, {e: '1 / 2', at: 'laws'})
    const isAtTop = (id) => page.waitForFunction((id) => {
      const {top} = document.getElementById(id).getBoundingClientRect()
      return top >= 0 && top < 100
    }, id)
    await isAtTop('laws')
    await page.click('nav >> text=Casts')
    await isAtTop('casts')
    await page.click('.tally a')
    await isAtTop('cases')
    assert.equal(await page.inputValue('#ask-expression'), '1 / 2')
  })

  test('it works by keyboard', async (t) => {
    const page = await open(t, {blank: 1})
    const press = async (...keys) => {
      for (const key of keys) await act(page, page.keyboard.press(key))
    }
    await page.locator('#ask-examples button').last().focus()
    await press('Tab', 'ArrowRight', 'ArrowRight', 'Tab', 'a', '<', 'b')
    assert.ok(await page.isChecked('[name=s][value=groq]'))
    await page.locator('#ask-dialects input').last().focus()
    await press('Tab', 'ArrowUp', 'ArrowDown', 'ArrowRight', 'ArrowRight')
    assert.equal(await heading(page), 'a < b with {"a": null, "b": false}')
    assert.match(await page.textContent('#ask-status'), /They disagree.*groq: null/)
    await act(page, page.fill('#ask-expression', 'a'))
    await page.locator('#ask-dialects input').last().focus()
    await press('Tab', 'ArrowDown', 'ArrowDown')
    assert.equal(await heading(page), 'a with {"a": true}')
  })

  test('it fits a phone, and follows dark mode', async (t) => {
    const page = await open(t, undefined, {viewport: {width: 360, height: 740}, colorScheme: 'dark'})
    await page.click('#ask-dialects >> text=familiar')
    const assertFits = async () => assert.equal(await page.$$eval('html, #ask table', (parts) =>
      Math.max(...parts.map((part) => part.getBoundingClientRect().left + part.scrollWidth))), 360)
    for (const example of await page.locator('#ask-examples button').all()) {
      await act(page, example.click())
      await assertFits()
    }
    for (const expression of [`"${'w'.repeat(300)}" + a`, `${'w'.repeat(300)} + b`, `${'w'.repeat(300)} +`]) {
      await act(page, page.fill('#ask-expression', expression))
      await assertFits()
    }
    for (const part of ['#ask-expression', '#ask-answer']) {
      assert.equal(await page.$eval(part, (box) => getComputedStyle(box).backgroundColor), 'rgb(28, 31, 37)')
    }
  })

  test("users' text stays text", async (t) => {
    const text = `"</script><img src=x onerror=document.title='run'>$(echo)"`
    const page = await open(t, {e: `${text} + a`, r: `{"a": ${text}}`, vs: text, in: text, x: text})
    await assertShows(page, await runOffered(page))
    assert.equal(await heading(page), `${text} + a`)
    for (const [e, record = ''] of [
      [`@[${text}] + b`], [`${text} ${text}`], ['"<img>" + a'], ['"<img>" + a + b'], // A label is cut short.
      ['@["<img>"]', '[]'], ['"\u202e"'], // The first has a fault that quotes it.
    ]) {
      await page.fill('#ask-record', record)
      await act(page, page.fill('#ask-expression', e))
      assert.equal(await page.locator('img').count(), 0, e)
    }
    assert.ok(!(await page.textContent('#ask-reply')).includes('\u202e'))
  })

  test('a string keeps its spaces, and right-to-left strings their order', async (t) => {
    const list = '["\u05d0\u05d1", "\u05d2"]'
    const page = await open(t, {e: `[${list}, a, b, "a   b"]`, x: list})
    assert.match(await page.innerText('#ask-answer h2'), /"a {3}b"/)
    for (const place of ['.ask-down', '#ask-answer .ask-steps th[scope=row] >> nth=-1']) {
      assert.deepEqual(await rightToLeftAsDrawn(page.locator(place).first()), ['\u05d1', '\u05d0', '\u05d2'], place)
    }
  })
})

test("an adapter's answers appear beside the others", async (t) => {
  const adapter = fileURLToPath(new URL('../../../docs/examples/tiny.mjs', import.meta.url))
  const {address, stop} = await serve('-d', 'cozo,tiny', '--exec', `tiny=node "${adapter}"`)
  t.after(stop)
  const page = await visit(t, browser, address, {e: '1 == 1.0'})
  const wanted = await runOffered(page)
  assert.deepEqual(wanted.results.map((result) => result.dialect), ['cozo', 'tiny'])
  await assertShows(page, wanted)
})

test('the site is under 3 MB gzipped', (t) => {
  const size = [...siteFiles().values()].reduce((sum, file) => sum + gzipSync(file).length, 0)
  t.diagnostic(`${size} bytes`)
  assert.ok(size < 3_000_000)
})
