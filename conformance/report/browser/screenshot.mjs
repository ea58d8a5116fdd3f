// Writes the README's picture of the report to the path in the first argument.
import {launch, makeReport, open} from './launch.mjs'

const browser = await launch()
const page = await browser.newPage({viewport: {width: 1440, height: 900}})
await open(page, makeReport())
await page.addStyleTag({content: '.card:nth-child(n + 4), #agreement, #grids ~ *, #readout, #grid-list > :nth-child(1), #grid-list > :nth-child(2) { display: none }'})
await page.screenshot({path: process.argv[2], fullPage: true})
await browser.close()
