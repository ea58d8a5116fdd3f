// Package document reads a JSON file as one value, and finds values in it by gjson path.
package document

import (
	"context"
	"fmt"
	"io"
	"regexp"
	"strings"
	"sync"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/jsontext"
	"github.com/typelens/typelens/internal/records"
	"github.com/typelens/typelens/internal/textin"
)

// maxSize is the most bytes of text that a document may have.
const maxSize = 1 << 30

// Document is JSON text that is known to be valid, as gjson does not validate it.
type Document struct {
	text  string
	whole core.Value
	found sync.Map // From path to core.Value, so that a batch which repeats a path reads it once.
}

// jsonLinesName matches the names of files that are a list of records, even if they have only one.
var jsonLinesName = regexp.MustCompile(`(?i)\.(jsonl|ndjson)(\.gz)?$`)

// Read reads what package records does. Several JSON values are an array. One is the document itself,
// unless it is on one line and the name says that this is JSON Lines.
func Read(ctx context.Context, name string, r io.Reader) (*Document, error) {
	text, err := readText(r)
	if err != nil {
		return nil, &textin.Error{Name: name, Err: err}
	}
	content := strings.Trim(text, " \t\r\n\uFEFF") // Files joined end to end keep their marks.
	whole, err := core.ParseJSON(content)
	switch {
	case content == "":
		return nil, &textin.Error{Name: name, Line: 1, Err: err}
	case err != nil:
		if text, err = asArray(ctx, name, text); err != nil {
			return nil, err
		}
	case jsonLinesName.MatchString(name) && !strings.ContainsAny(content, "\r\n"):
		text = "[" + content + "]"
	default:
		return &Document{text: content, whole: whole}, nil
	}
	whole, err = core.ParseJSON(text)
	if err != nil { // The records were valid, but the array is one level more.
		return nil, &textin.Error{Name: name, Err: core.ErrTooDeep}
	}
	return &Document{text: text, whole: whole}, nil
}

func readText(r io.Reader) (string, error) {
	unpacked, err := records.Unpack(r)
	if err != nil {
		return "", err
	}
	return textin.ReadAll(unpacked, maxSize)
}

// asArray returns a text's records as one array.
func asArray(ctx context.Context, name, text string) (string, error) {
	var array strings.Builder
	array.WriteByte('[')
	reader := records.Reader[[]records.Record]{
		Work: func(c *records.Chunk) (all []records.Record) {
			c.Each(func(r records.Record) { all = append(all, r) })
			return all
		},
		Merge: func(_ *records.Chunk, all []records.Record) error {
			for _, r := range all {
				if array.Len() > len("[") {
					array.WriteByte(',')
				}
				array.WriteString(r.Text)
			}
			return nil
		},
	}
	err := reader.Read(ctx, name, strings.NewReader(text))
	array.WriteByte(']')
	return array.String(), err
}

// Value returns the whole document.
func (d *Document) Value() core.Value { return d.whole }

// HasLoneSurrogate reports whether some string has one, which its value has as U+FFFD.
func (d *Document) HasLoneSurrogate() bool { return jsontext.HasLoneSurrogate(d.text) }

// Get returns the value at a path, or the whole document for an empty one. gjson only
// finds its text: that is read again here, so that no number is rounded and no key is lost.
func (d *Document) Get(path string) (core.Value, error) {
	if path == "" {
		return d.whole, nil
	}
	if v, ok := d.found.Load(path); ok {
		return v.(core.Value), nil
	}
	match, err := records.Query(d.text, path)
	if err != nil {
		return core.Null(), err
	}
	if match.Text == "" {
		return core.Null(), fmt.Errorf(`the data has nothing at the path "%s"`, display.Shorten(path, 60))
	}
	v, err := core.ParseJSON(match.Text)
	if err != nil {
		return core.Null(), fmt.Errorf(`the path "%s" gives no valid JSON: %s`, display.Shorten(path, 60), err.Error())
	}
	d.found.Store(path, v)
	return v, nil
}
