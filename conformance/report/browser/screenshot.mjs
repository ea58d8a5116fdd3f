// Writes the manual's picture of the playground to the path in the first argument.
import {launch} from './launch.mjs'
import {openView, serve} from './playground.mjs'

const width = 1400
const {address, stop} = await serve()
const browser = await launch()
const page = await browser.newPage({viewport: {width, height: 1200}})
await openView(page, address)
const {y, height} = await page.locator('#ask-answer').boundingBox()
await page.screenshot({path: process.argv[2], clip: {x: 0, y: 0, width, height: y + height + 24}})
await browser.close()
await stop()
