// Package document finds values in a JSON file by gjson path.
package document

import (
	"fmt"
	"io"
	"sync"

	"github.com/tidwall/gjson"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/textin"
)

// MaxSize is the most bytes of text that a document may have.
const MaxSize = 1 << 30

// Document is JSON text that is known to be valid, which gjson takes on trust.
type Document struct {
	text  string
	whole core.Value
	found sync.Map // From path to core.Value, so that a batch which repeats a path reads it once.
}

// Read decodes and checks one JSON value.
func Read(r io.Reader) (*Document, error) {
	text, err := textin.ReadAll(r, MaxSize)
	if err != nil {
		return nil, err
	}
	whole, err := core.ParseJSON(text)
	if err != nil {
		return nil, err
	}
	return &Document{text: text, whole: whole}, nil
}

// Get returns the value at a path, or the whole document for an empty one. gjson only
// finds its text: that is read again here, so that no number is rounded and no key is lost.
func (d *Document) Get(path string) (core.Value, error) {
	if path == "" {
		return d.whole, nil
	}
	if v, ok := d.found.Load(path); ok {
		return v.(core.Value), nil
	}
	if err := CheckPath(path); err != nil {
		return core.Null(), err
	}
	match := gjson.Get(d.text, path)
	if !match.Exists() {
		return core.Null(), fmt.Errorf("the data has nothing at the path %q", display.Shorten(path, 60))
	}
	v, err := core.ParseJSON(match.Raw)
	if err != nil {
		return core.Null(), fmt.Errorf("the path %q gives no valid JSON: %s", display.Shorten(path, 60), err.Error())
	}
	d.found.Store(path, v)
	return v, nil
}

// CheckPath refuses a path that is too long, since gjson recurses on its parts with no limit.
func CheckPath(path string) error {
	const maxPath = 4096
	if len(path) > maxPath {
		return fmt.Errorf("the path is longer than the limit of %d bytes", maxPath)
	}
	return nil
}
