// The real jq: --exec 'jq@live=node jq.mjs'
import {createInterface} from 'node:readline'
import {loadJq} from 'jq-wasm'
import {NoOutcome, serve, sourceOf} from './serve.mjs'

const batchSize = 100
const runtimeError = 5

let jq = await loadJq()

// jq takes far longer to start than to run a question, so the requests that have arrived are run together.
const waiting = new Map() // Each source, by its request's id.
const results = new Map()
createInterface({input: process.stdin}).on('line', (line) => {
  const {id, source} = JSON.parse(line)
  if (source !== undefined) waiting.set(id, source)
})

// Returns null if the engine aborts, as it does when it runs out of memory.
async function run(program) {
  try {
    return jq.raw('null', program, ['-c'])
  } catch {
    jq = await loadJq()
    return null
  }
}

// Each program gives a line: an array of its results, or a string that is its error.
// A batch that does not is halved, down to one program, which runs as it stands.
async function runAll(batch) {
  if (batch.length === 1) return results.set(batch[0][0], await run(batch[0][1]))
  const ran = await run(batch.map(([, source]) => `(try [${source}] catch tostring)`).join(', '))
  const lines = ran?.exitCode === 0 ? ran.stdout.split('\n') : []
  if (lines.length !== batch.length) {
    await runAll(batch.slice(0, batch.length >> 1))
    return runAll(batch.slice(batch.length >> 1))
  }
  lines.forEach((line, i) => {
    const [id] = batch[i]
    if (line[0] === '[') results.set(id, {exitCode: 0, stdout: line.slice(1, -1)})
    else results.set(id, {exitCode: runtimeError, stderr: JSON.parse(line)})
  })
}

function nextBatch() {
  const batch = []
  for (const entry of waiting) {
    waiting.delete(entry[0])
    if (batch.push(entry) === batchSize) break
  }
  return batch
}

// What jq prints is the notation already, but for the whole numbers that no int64 holds, which are floats.
function spell(json) {
  const isFloat = (token) => token === '-0' || (/^-?\d+$/.test(token) && BigInt.asIntN(64, token) !== BigInt(token))
  return json.replace(/"(?:[^"\\]+|\\.)*"|[-+.\w]+/g, (token) => (isFloat(token) ? `${token}.0` : token))
}

await serve(async (request) => {
  sourceOf(request)
  if (!results.has(request.id)) await runAll(nextBatch())
  const result = results.get(request.id)
  results.delete(request.id)
  if (result === null) throw new NoOutcome('The engine aborted')
  if (result.exitCode === runtimeError) throw new Error(result.stderr)
  return result.exitCode === 0 ? spell(result.stdout) : result.stderr // A program that does not compile ends the run.
}, ['*'])
