
// A channel carries requests to the Go function, on a server or in a worker. It takes a request, or null for none, and
// calls back only with the reply to the latest: an earlier one is abandoned, so that it blocks nothing.

const failureReply = (message) => ({fault: {message}})

function serverChannel(deliver) {
  let latest
  return async (request) => {
    latest?.abort()
    const own = (latest = new AbortController())
    if (!request) return
    const reply = await post(request, own.signal)
    if (!own.signal.aborted) deliver(reply)
  }
}

async function post(request, signal) {
  try {
    const headers = {'Content-Type': 'application/json'}
    const response = await fetch('ask', {method: 'POST', headers, body: JSON.stringify(request), signal})
    const isReply = response.headers.get('Content-Type') === 'application/json'
    return isReply ? await response.json() : failureReply(await response.text())
  } catch {
    return failureReply("the server does not answer: is 'typelens serve' still running?")
  }
}

let compiledDialects

async function compileDialects() {
  if (location.protocol === 'file:') throw new Error('a browser loads them only from a web server, and not from a file')
  const response = await fetch('typelens.wasm')
  if (!response.ok) throw new Error(`typelens.wasm: ${response.status} ${response.statusText}`)
  const canStream = response.headers.get('Content-Type') === 'application/wasm'
  return canStream ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer())
}

// A worker cannot be interrupted, only replaced. That is worth it once a request has run for this many milliseconds.
const replaceWorkerAfter = 250

function workerChannel(deliver, script) {
  let worker, timer
  let wanted = null
  let running = null
  let isOverdue = false

  function finish(reply) {
    clearTimeout(timer)
    const isWanted = running === wanted
    running = null
    isOverdue = false
    if (isWanted && reply) {
      wanted = null
      deliver(reply)
    }
    advance()
  }

  function discardWorker(reply) {
    if (worker) worker.onmessage = worker.onerror = null
    worker?.terminate()
    worker = null
    finish(reply)
  }

  const fail = (cause) => discardWorker(failureReply(`the dialects could not run: ${cause}`))

  function onMessage({data}) {
    if (data.reply) return finish(data.reply)
    if (!data.began) return fail(data.failure)
    timer = setTimeout(() => {
      isOverdue = true
      advance()
    }, replaceWorkerAfter)
  }

  async function startWorker() {
    const module = await (compiledDialects ??= compileDialects())
    worker = new Worker(script)
    worker.onmessage = onMessage
    worker.onerror = (event) => fail(event.message ?? `${script} did not load`)
    worker.postMessage(module)
  }

  async function advance() {
    if (running && running !== wanted && isOverdue) return discardWorker()
    if (running || !wanted) return
    running = wanted
    try {
      if (!worker) await startWorker()
      worker.postMessage(JSON.stringify(running))
    } catch (error) {
      compiledDialects = undefined // The next request tries again.
      fail(error.message)
    }
  }

  return (request) => {
    wanted = request
    advance()
  }
}

function newChannel(deliver) {
  const script = byId('ask').dataset.worker
  return script ? workerChannel(deliver, script) : serverChannel(deliver)
}
