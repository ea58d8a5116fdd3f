// The peer of "typelens eval --syntax groq --format tsv", by groq-js's fastest way: synchronous, with one write.
import {readFileSync} from 'node:fs'
import {evaluateSync, parse} from 'groq-js'

const rows = readFileSync(0, 'utf8').split('\n').filter(Boolean).map((line) => {
  try {
    return `${line}\t${JSON.stringify(evaluateSync(parse(line)).data)}\n`
  } catch {
    return `${line}\terror\n`
  }
})
process.stdout.write(rows.join(''))
