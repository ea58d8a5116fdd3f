//go:build js && wasm

// Wasm is the playground for a browser's worker. It defines the global function ask, from JSON to JSON.
package main

import (
	"context"
	"runtime/debug"
	"syscall/js"

	"github.com/typelens/typelens/cmd/typelens/internal/playground"
)

func main() {
	debug.SetGCPercent(400) // Here the collector shares the one thread, and the heap is a few megabytes.
	p := playground.Builtin()
	js.Global().Set("ask", js.FuncOf(func(_ js.Value, args []js.Value) any {
		return string(p.Ask(context.Background(), []byte(args[0].String())))
	}))
	select {}
}
