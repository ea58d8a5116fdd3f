// The real JavaScript, which is Node itself: --exec 'javascript@live=node node.mjs'
import {serve, sourceOf, spell} from './serve.mjs'

// As in JSON, undefined and a function leave as null, and the prototype of a primitive as the value that it wraps.
function forOutput(value) {
  if (value === undefined || typeof value === 'function') return null
  if (value === null || typeof value !== 'object') return value
  if (Array.isArray(value)) return Array.from(value, forOutput)
  if ([Boolean, Number, String].some((type) => value === type.prototype)) return value.valueOf()
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, forOutput(item)]))
}

// Source that does not compile is not the language's answer, so it ends the run.
function compile(source) {
  try {
    return new Function(`'use strict'; return ${source}`)
  } catch (error) {
    console.error(`${error.message}: ${source}`)
    process.exit(1)
  }
}

await serve((request) => spell(forOutput(compile(sourceOf(request))())), ['*'])
