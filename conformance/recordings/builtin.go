package recordings

import (
	"bytes"
	"context"
	"embed"
	"errors"
	"io/fs"
	"path"
	"strings"

	"github.com/typelens/typelens/internal/document"
	"github.com/typelens/typelens/internal/parallel"
	"github.com/typelens/typelens/internal/question"
)

// To add a built-in recording, put a .tsv file anywhere under data.
//
//go:embed data
var files embed.FS

const (
	// recordFile is the document of the recordings in its folder, as --data is of those on the command line.
	recordFile = "record.json"
	// labelledPrefix starts the name of a recording that no engine gave.
	labelledPrefix = "documented"
)

// Builtin returns the recordings that ship: the real engines' answers, and
// documented.tsv, whose answers are model-labelled from the languages' pages.
func Builtin(ctx context.Context) ([]*Recording, error) {
	folder, err := fs.Sub(files, "data")
	if err != nil {
		return nil, err
	}
	return readTree(ctx, folder)
}

func readTree(ctx context.Context, folder fs.FS) ([]*Recording, error) {
	var names []string
	err := fs.WalkDir(folder, ".", func(name string, _ fs.DirEntry, err error) error {
		if path.Ext(name) == ".tsv" {
			names = append(names, name)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	all := make([]*Recording, len(names))
	return all, parallel.Each(ctx, len(names), 1, func(i int) (err error) {
		all[i], err = readBuiltin(folder, names[i])
		return err
	})
}

func readBuiltin(folder fs.FS, name string) (*Recording, error) {
	text, err := fs.ReadFile(folder, name)
	if err != nil {
		return nil, err
	}
	data, err := readRecord(folder, path.Join(path.Dir(name), recordFile))
	if err != nil {
		return nil, err
	}
	recording, err := ReadWithData(name, bytes.NewReader(text), data)
	if err != nil {
		return nil, err
	}
	recording.ModelLabelled = strings.HasPrefix(path.Base(name), labelledPrefix)
	return recording, nil
}

// readRecord returns nil if there is no such file.
func readRecord(folder fs.FS, name string) (question.DataFunc, error) {
	text, err := fs.ReadFile(folder, name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	record, err := document.Read(context.Background(), name, bytes.NewReader(text))
	if err != nil {
		return nil, err
	}
	return record.Get, nil
}
