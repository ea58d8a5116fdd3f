// The real GROQ: --exec 'groq@live=node groq.mjs'
import {evaluate, parse} from 'groq-js'
import {serve, sourceOf, spell} from './serve.mjs'

await serve(async (request) => {
  const result = await evaluate(parse(sourceOf(request)))
  return spell(await result.get())
})
