// Starts the playground in its two ways: with the command in $TYPELENS, and from the folder in $SITE.
import assert from 'node:assert/strict'
import {spawn} from 'node:child_process'
import {once} from 'node:events'
import {readdirSync, readFileSync} from 'node:fs'
import {createServer} from 'node:http'
import {extname, join} from 'node:path'
import {createInterface} from 'node:readline'

// Each returns the page's address, and a function that stops its server.

export async function serve(...args) {
  const child = spawn(process.env.TYPELENS, ['serve', '--port', '0', ...args], {stdio: ['ignore', 'pipe', 'inherit']})
  const exited = once(child, 'exit')
  for await (const line of createInterface(child.stdout)) {
    const stop = () => (child.kill('SIGINT'), exited)
    return {address: line.match(/http\S+/)[0], stop}
  }
  throw new Error('typelens serve printed no address')
}

export const siteFiles = () =>
  new Map(readdirSync(process.env.SITE).map((name) => [name, readFileSync(join(process.env.SITE, name))]))

// The plainest of hosts: the site is in a sub-folder, and WebAssembly has no type of its own.
export async function host() {
  const folder = '/some/folder/'
  const types = {'.html': 'text/html', '.js': 'text/javascript'}
  const files = siteFiles()
  const server = createServer(({url}, response) => {
    const name = url.slice(folder.length) || 'index.html'
    if (!url.startsWith(folder) || !files.has(name)) return response.writeHead(404).end()
    response.writeHead(200, {'Content-Type': types[extname(name)] ?? 'application/octet-stream'}).end(files.get(name))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const stop = () => server.close().closeAllConnections()
  return {address: `http://127.0.0.1:${server.address().port}${folder}`, stop}
}

export const ways = {serve, site: host}

// Waits until everything that was asked has been answered.
export const settled = (page) =>
  page.waitForFunction(() => document.body.dataset.ready && !document.querySelector('#ask [aria-busy=true]'))

// view has the parts of the address's fragment, such as the expression e.
export async function openView(page, address, view) {
  await page.goto(view ? `${address}#${new URLSearchParams(view)}` : address)
  await settled(page)
}

// Opens a page for one test, which fails if the page throws, logs an error or fetches anything from elsewhere.
export async function visit(t, browser, address, view, options = {}) {
  const context = await browser.newContext({viewport: {width: 1440, height: 900}, ...options})
  const page = await context.newPage()
  const folder = address.split('#')[0]
  const problems = []
  page.on('pageerror', (error) => problems.push(error.message))
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()))
  context.on('request', (request) => request.url().startsWith(folder) || problems.push(`fetched ${request.url()}`))
  t.after(async () => {
    await context.close()
    assert.deepEqual(problems, [])
  })
  await openView(page, address, view)
  return page
}
