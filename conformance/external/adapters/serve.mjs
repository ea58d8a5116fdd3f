// What every adapter here shares: the loop over requests, and how to spell a JavaScript value.
import {createInterface} from 'node:readline'

// Throw this where the language cannot express it. Any other exception is the outcome "error".
export class Unsupported extends Error {}

// Throw this where the engine's result cannot be written in the notation, such as JavaScript's undefined.
export class NoOutcome extends Error {}

// A reply may have 64 MiB, and a character can take seven bytes of it.
const longestOutcome = 8 << 20

// answer takes a request, and returns the outcome's text. ops lists the operations that it knows beyond
// those that every adapter is sent. "*" stands for all, and suits an adapter that only passes source on.
export async function serve(answer, ops = []) {
  for await (const line of createInterface({input: process.stdin})) {
    const request = JSON.parse(line)
    const reply = request.id === 1 ? {id: 1, ops} : {id: request.id}
    try {
      reply.outcome = await answer(request)
      if (reply.outcome.length > longestOutcome) throw new NoOutcome('The result is too long for a reply')
    } catch (error) {
      reply.outcome = error instanceof Unsupported ? 'unsupported' : error instanceof NoOutcome ? '?' : 'error'
      reply.message = error.message.split('\n')[0]
    }
    process.stdout.write(JSON.stringify(reply) + '\n')
  }
}

// A request has source only if the language has text for the expression.
export function sourceOf(request) {
  if (request.source === undefined) throw new Unsupported('There is no source text for this')
  return request.source
}

// Parts a request's tree into its expression and, if it has one, the tree of its record.
export function partsOf({tree}) {
  const [body, record] = tree.op === 'with' ? tree.args : [tree]
  return {body, record, isFilter: body.op === 'keeps'}
}

// Returns the tree of a literal as the value that a JavaScript program would hold.
export function valueOf({op, value, keys, args}) {
  if (op === 'array') return args.map(valueOf)
  if (op === 'object') return Object.fromEntries(keys.map((key, i) => [key, valueOf(args[i])]))
  if (op === 'int' || op === 'float') return Number(value.replace('inf', 'Infinity'))
  if (op === 'bytes') throw new Unsupported('JSON has no bytes')
  return value
}

// Every JavaScript number is a float, so it needs a point or an exponent.
export function spell(value) {
  if (value === null || typeof value === 'boolean' || typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'number') {
    if (!Number.isFinite(value)) return value > 0 ? 'inf' : value < 0 ? '-inf' : 'nan'
    return Object.is(value, -0) ? '-0.0' : value.toExponential()
  }
  if (typeof value !== 'object') throw new NoOutcome(`The result is ${typeof value}`)
  if (Array.isArray(value)) return `[${value.map(spell).join(', ')}]`
  if (typeof value.toJSON === 'function') return spell(value.toJSON())
  return `{${Object.keys(value).map((key) => `${JSON.stringify(key)}: ${spell(value[key])}`).join(', ')}}`
}
