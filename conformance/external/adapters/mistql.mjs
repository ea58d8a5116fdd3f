// The real MistQL: --exec 'mistql@live=node mistql.mjs'
import {createRequire} from 'node:module'
import {serve, sourceOf, spell} from './serve.mjs'

const {query} = createRequire(import.meta.url)('mistql') // Its ES module build does not load in Node.

await serve((request) => spell(query(sourceOf(request), null)))
