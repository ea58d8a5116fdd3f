// Plain JavaScript, as a language that typelens does not model: --exec 'js=node javascript.mjs'
// It walks the request's tree, so it needs no parser and no packages.
import {serve, spell, Unsupported} from './serve.mjs'

const literals = {
  null: () => null,
  bool: (value) => value,
  int: Number,
  float: (text) => Number(text.replace('inf', 'Infinity')),
  string: (text) => text,
}

const operations = {
  '==': (a, b) => a == b,
  '!=': (a, b) => a != b,
  is: (a, b) => a === b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '+': (a, b) => a + b,
  '++': (a, b) => a.concat(b),
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  neg: (x) => -x,
  not: (x) => !x,
  truthy: Boolean,
  'as bool': Boolean,
  'as float': Number,
  'as string': String,
  in: (x, list) => list.includes(x),
  get: (x, key) => x[key] ?? null,
  'slice...': (x, low, high) => x.slice(low, high),
  sort: (list) => list.slice().sort(),
  distinct: (list) => [...new Set(list)],
  sum: (list) => list.reduce((total, x) => total + x, 0),
  array: (...items) => items,
}

// These get their operands as functions, so that they can leave the right one alone.
const lazyOperations = {
  '&&': (a, b) => a() && b(),
  '||': (a, b) => a() || b(),
  '??': (a, b) => a() ?? b(),
}

// Returns a function that evaluates the node. Compiling first finds what is unsupported before anything runs.
function compile({op, type, value, keys, args}) {
  const name = type ? `${op} ${type}` : op
  const operands = args?.map(compile)
  if (name in literals) return () => literals[name](value)
  if (name in operations) return () => operations[name](...operands.map((operand) => operand()))
  if (name in lazyOperations) return () => lazyOperations[name](...operands)
  if (name === 'object') return () => Object.fromEntries(keys.map((key, i) => [key, operands[i]()]))
  throw new Unsupported(`JavaScript has no counterpart to "${name}"`)
}

await serve((request) => spell(compile(request.tree)()))
