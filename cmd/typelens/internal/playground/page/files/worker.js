// Runs the dialects, compiled to WebAssembly. The first message has their module, and each later one is a request.
importScripts('wasm_exec.js')

async function start(module) {
  const go = new Go()
  go.run(await WebAssembly.instantiate(module, go.importObject))
}

let started

onmessage = async ({data}) => {
  if (!started) {
    started = start(data)
    return
  }
  try {
    await started
    postMessage({began: true})
    postMessage({reply: JSON.parse(ask(data))})
  } catch (error) {
    postMessage({failure: error.message})
  }
}
