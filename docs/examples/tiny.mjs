import {createInterface} from 'node:readline'

// Tiny has exact whole numbers, + and ==. For anything else this returns undefined.
function evaluate({op, value, args = []}) {
  if (op === 'int') return BigInt(value)
  const [a, b] = args.map(evaluate)
  if (typeof a !== 'bigint' || typeof b !== 'bigint') return undefined
  if (op === '+') return a + b
  if (op === '==') return a === b
}

for await (const line of createInterface({input: process.stdin})) {
  const {id, tree} = JSON.parse(line)
  const result = evaluate(tree)
  const reply = result === undefined ? {outcome: 'unsupported'} : {outcome: String(result), message: 'Whole numbers are exact'}
  console.log(JSON.stringify({id, ...reply}))
}
