// The real SQLite: --exec 'sqlite@live=node sqlite.mjs'
import initSqlJs from 'sql.js'
import {partsOf, serve, sourceOf, spell} from './serve.mjs'

const database = new (await initSqlJs()).Database()
const decoder = new TextDecoder('utf-8', {ignoreBOM: true})

// The 1 or 0 of these leaves as a boolean.
const tests = new Set([
  '==', '!=', '<', '<=', '>', '>=', 'is', 'in', 'in..', '&&', '||', 'not', 'truthy', 'defined', 'keeps',
])

function select(source, isTest) {
  const statement = database.prepare(`SELECT ${source}`)
  try {
    statement.step()
    const [value] = statement.get(null, {useBigInt: true})
    if (typeof value === 'bigint') return isTest ? String(value !== 0n) : String(value)
    if (value instanceof Uint8Array) return `bytes("${Buffer.from(value).toString('base64')}")`
    return spell(typeof value === 'string' ? decoder.decode(statement.getBlob(0)) : value) // get drops a leading BOM.
  } finally {
    statement.free()
  }
}

await serve((request) => select(sourceOf(request), tests.has(partsOf(request).body.op)), ['*'])
