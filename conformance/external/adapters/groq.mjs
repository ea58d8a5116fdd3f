// The real GROQ: --exec 'groq@live=node groq.mjs'
import {evaluate, parse} from 'groq-js'
import {partsOf, serve, sourceOf, spell, valueOf} from './serve.mjs'

// Returns the names of the fields that a tree reads. A bare @ reads them all.
function fieldsOf({op, name, args = []}, all) {
  if (op === 'field') return [name]
  if (op === 'record') return all
  const isMember = op === 'get' && args[0].op === 'record' && args[1].op === 'string'
  return isMember ? [args[1].value] : args.flatMap((arg) => fieldsOf(arg, all))
}

// A field that is not read keeps its key, which the engine can see, but may hold what JSON cannot.
function documentOf(record, body) {
  if (record.op !== 'object') return valueOf(record)
  const {keys = [], args} = record
  const read = fieldsOf(body, keys)
  const held = (key) => (read.includes(key) ? valueOf(args[keys.lastIndexOf(key)]) : null)
  return Object.fromEntries(keys.map((key) => [key, held(key)]))
}

async function answer(request) {
  const {body, record, isFilter} = partsOf(request)
  const source = sourceOf(request)
  const root = record ? documentOf(record, body) : {}
  const result = await (await evaluate(parse(source), {root, dataset: [root]})).get()
  return spell(isFilter ? result.length === 1 : result)
}

// The engine keeps evaluating an array after its reader has stopped. An item that fails then affects no answer.
process.on('unhandledRejection', () => {})

await serve(answer, ['*'])
