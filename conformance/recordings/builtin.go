package recordings

import (
	"bytes"
	"context"
	"embed"

	"github.com/typelens/typelens/internal/parallel"
)

//go:embed data/*.tsv
var files embed.FS

// Builtin returns the recordings that ship: the real engines' answers, and
// documented.tsv, whose answers are model-labelled from the languages' pages.
func Builtin(ctx context.Context) ([]*Recording, error) {
	entries, err := files.ReadDir("data")
	if err != nil {
		return nil, err
	}
	all := make([]*Recording, len(entries))
	return all, parallel.Each(ctx, len(entries), 1, func(i int) error {
		text, err := files.ReadFile("data/" + entries[i].Name())
		if err == nil {
			all[i], err = Read(entries[i].Name(), bytes.NewReader(text))
		}
		return err
	})
}
