// Makes reports with the command in $TYPELENS, and opens them in the Chromium on PATH or in $CHROMIUM.
import {execFileSync} from 'node:child_process'
import {mkdtempSync, rmSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {pathToFileURL} from 'node:url'
import {chromium} from 'playwright-core'

const folder = mkdtempSync(join(tmpdir(), 'typelens-'))
process.on('exit', () => rmSync(folder, {recursive: true}))
let made = 0

// Returns the report's address.
export function makeReport(args = [], input = '') {
  const path = join(folder, `${made++}.html`)
  execFileSync(process.env.TYPELENS, ['report', '-o', path, ...args], {input})
  return pathToFileURL(path).href
}

export const launch = () =>
  chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium']).toString().trim(),
    args: [
      '--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update',
      '--disable-sync',
    ],
  })

// The right-to-left letters in an element, as they are drawn from left to right.
export const rightToLeftAsDrawn = (locator) => locator.evaluate((root) => {
  const letters = []
  for (const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT); walker.nextNode(); ) {
    for (const {0: letter, index} of walker.currentNode.data.matchAll(/\p{Script=Hebrew}/gu)) {
      const range = new Range()
      range.setStart(walker.currentNode, index)
      range.setEnd(walker.currentNode, index + 1)
      letters.push({letter, left: range.getBoundingClientRect().left})
    }
  }
  return letters.sort((a, b) => a.left - b.left).map(({letter}) => letter)
})

export async function open(page, address) {
  await page.goto(address)
  await page.waitForSelector('body[data-ready]')
}
