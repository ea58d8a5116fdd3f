// The real Cozo: --exec 'cozo@live=node cozo.mjs'
import {readFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {partsOf, serve, sourceOf} from './serve.mjs'

const path = (file) => createRequire(import.meta.url).resolve(`cozo-lib-wasm/${file}`)
const wasm = new WebAssembly.Module(readFileSync(path('cozo_lib_wasm_bg.wasm')))
let database
let restarts = 0
console.error = () => {} // A panic prints its stack, and is reported as the reply's message.

// Returns a script's rows. So that nothing is rounded, each number is a string after "n", and each string has "s".
async function run(script) {
  if (!database) {
    const glue = readFileSync(path('cozo_lib_wasm.js'), 'base64')
    const cozo = await import(`data:text/javascript;base64,${glue}#${restarts++}`)
    cozo.initSync(wasm)
    database = cozo.CozoDb.new()
  }
  const running = database
  database = undefined // A panic throws, and leaves the module unusable.
  const text = running.run(script, '{}', false)
  database = running
  const mark = (token, string) => (string === undefined ? `"n${token}"` : `"s${string}"`)
  const reply = JSON.parse(text.replace(/"((?:[^"\\]|\\.)*)"|-?\d[\d.eE+-]*/g, mark))
  if (!reply.sok) throw new Error(reply.smessage.slice(1))
  return reply.srows
}

const REQUOTED = {'\\\\': '\\\\', '\\"': '"', "'": "\\'"}
const quoted = (text) => `'${JSON.stringify(text).slice(1, -1).replace(/\\\\|\\"|'/g, (old) => REQUOTED[old])}'`

// Returns the tree of a literal as source text.
function literal({op, value, keys, args}) {
  switch (op) {
    case 'array': return `[${args.map(literal).join(', ')}]`
    case 'object': return `{${keys.map((key, i) => `${quoted(key)}: ${literal(args[i])}`).join(', ')}}`
    case 'int': return `to_int('${value}')`
    case 'float': return `to_float('${value}')`
    case 'string': return quoted(value)
    case 'bytes': return `decode_base64('${value}')`
    default: return String(value ?? null)
  }
}

function fieldsOf({op, name, args = []}) {
  if (op === 'field') return [name]
  return op === 'get' && args[0].op === 'record' ? [args[1].value] : args.flatMap(fieldsOf)
}

// Makes the record the one row of the relation t. Each field is a column that is not a key, and is null if absent.
async function store(fields, {keys = [], args} = {}) {
  let key = 'id' // Which is what a filter that reads no field asks for.
  while (fields.includes(key)) key += '_'
  const cells = fields.map((name) => (keys.includes(name) ? literal(args[keys.lastIndexOf(name)]) : 'null'))
  const schema = `${key} => ${fields.map((name) => `${name}: Any?`).join(', ')}`
  await run(`?[${[key, ...fields].join(', ')}] <- [[${[0, ...cells].join(', ')}]] :replace t {${schema}}`)
}

// Cozo's JSON shows Bytes and the infinities as strings, and NaN as null. So
// outside Json, where path is the expression that gives this part, ask for its type.
async function spell(part, path, evaluate) {
  if (Array.isArray(part)) {
    const items = []
    for (const [i, item] of part.entries()) {
      items.push(await spell(item, path && `maybe_get(${path}, ${i})`, evaluate))
    }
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

async function answer(request) {
  const source = sourceOf(request)
  const {body, record, isFilter} = partsOf(request)
  const fields = [...new Set(fieldsOf(body))]
  const readsRow = isFilter || fields.length > 0
  if (readsRow) await store(fields, record)
  if (isFilter) return String((await run(source)).length > 0)
  const row = readsRow ? `*t{${fields.join(', ')}}, ` : ''
  const evaluate = async (expression) => (await run(`?[_value] := ${row}_value = (${expression})`))[0][0]
  return spell(await evaluate(source), source, evaluate)
}

await serve(answer, ['*'])
