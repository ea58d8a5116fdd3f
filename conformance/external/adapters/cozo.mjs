// The real Cozo: --exec 'cozo@live=node cozo.mjs'
import {readFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {serve, sourceOf} from './serve.mjs'

const path = (file) => createRequire(import.meta.url).resolve(`cozo-lib-wasm/${file}`)
const wasm = new WebAssembly.Module(readFileSync(path('cozo_lib_wasm_bg.wasm')))
let database
let restarts = 0
console.error = () => {} // A panic prints its stack, and is reported as the reply's message.

// Returns the value of an expression. Each string has "s" before it, and each number is a string with "n", so none is rounded.
async function evaluate(expression) {
  if (!database) {
    const cozo = await import(`data:text/javascript;base64,${readFileSync(path('cozo_lib_wasm.js'), 'base64')}#${restarts++}`)
    cozo.initSync(wasm)
    database = cozo.CozoDb.new()
  }
  const running = database
  database = undefined // A panic throws, and leaves the module unusable.
  const text = running.run(`?[value] := value = (${expression})`, '{}', true)
  database = running
  const marked = text.replace(/"((?:[^"\\]|\\.)*)"|-?\d[\d.eE+-]*/g, (token, string) => `"${string === undefined ? 'n' + token : 's' + string}"`)
  const reply = JSON.parse(marked)
  if (!reply.sok) throw new Error(reply.smessage.slice(1))
  return reply.srows[0][0]
}

// Cozo's JSON shows Bytes and the infinities as strings, and NaN as null. So
// outside Json, where path is the expression that gives this part, ask for its type.
async function spell(part, path) {
  if (Array.isArray(part)) {
    const items = []
    for (const [i, item] of part.entries()) items.push(await spell(item, path && `maybe_get(${path}, ${i})`))
    return `[${items.join(', ')}]`
  }
  if (typeof part === 'boolean') return String(part)
  if (part?.[0] === 'n') return part.slice(1)
  if (part !== null && typeof part === 'object') {
    const members = []
    for (const key in part) members.push(`${JSON.stringify(key.slice(1))}: ${await spell(part[key])}`)
    return `{${members.join(', ')}}`
  }
  const json = JSON.stringify(part && part.slice(1))
  const [isBytes, isFloat] = path ? await evaluate(`[is_bytes(${path}), is_float(${path})]`) : []
  if (isFloat) return part === null ? 'nan' : part.includes('NEGATIVE') ? '-inf' : 'inf'
  return isBytes ? `bytes(${json})` : json
}

await serve(async (request) => spell(await evaluate(sourceOf(request)), request.source))
