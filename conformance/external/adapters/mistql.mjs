// The real MistQL: --exec 'mistql@live=node mistql.mjs'
import {createRequire} from 'node:module'
import {partsOf, serve, sourceOf, spell, valueOf} from './serve.mjs'

const {query} = createRequire(import.meta.url)('mistql') // Its ES module build does not load in Node.

function answer(request) {
  const source = sourceOf(request)
  const {record, isFilter} = partsOf(request)
  const input = record ? valueOf(record) : null
  // A filter's source is a query on an array of records. Counting keeps them from having to leave.
  return spell(isFilter ? query(`${source} | count`, [input]) === 1 : query(source, input))
}

await serve(answer, ['*'])
