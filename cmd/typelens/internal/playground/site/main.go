// Site writes the playground's page and its worker into a folder. "make site" adds the WebAssembly.
package main

import (
	"context"
	"errors"
	"log"
	"os"
	"path/filepath"

	"github.com/typelens/typelens/cmd/typelens/internal/playground"
	"github.com/typelens/typelens/cmd/typelens/internal/playground/page"
	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/dialects/builtin"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: site FOLDER")
	}
	if err := write(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func write(folder string) error {
	documented := conformance.Answerers(builtin.Documented()...)
	html, err := page.Make(context.Background(), page.Options{
		Offered: playground.Builtin().Dialects, Chosen: documented, Reported: documented, InWorker: true,
	})
	if err != nil {
		return err
	}
	return errors.Join(
		os.WriteFile(filepath.Join(folder, "index.html"), html, 0o644),
		os.WriteFile(filepath.Join(folder, "worker.js"), []byte(page.Worker()), 0o644))
}
