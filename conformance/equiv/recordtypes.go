package equiv

import (
	"cmp"
	"context"
	"errors"
	"io"
	"maps"
	"slices"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/typeset"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/internal/jsonfields"
	"github.com/typelens/typelens/internal/paths"
	"github.com/typelens/typelens/internal/records"
)

// RecordTypes finds the types that the fields and paths of some expressions have in real records.
type RecordTypes struct {
	SkipInvalid bool // Whether Read skips the bad lines of JSON Lines,
	Skipped     int  // and how many it has.

	tree    *expr.Node      // All the expressions.
	keys    map[string]bool // Those that the names have.
	names   []paths.Path
	types   []typeset.Set // By name.
	records int
	reader  records.Reader[[]typeset.Set]
}

// NewRecordTypes returns one that has read nothing. If path is not empty, it leads to the records inside a wrapper.
func NewRecordTypes(path string, trees ...*expr.Node) (s *RecordTypes, err error) {
	s = &RecordTypes{tree: expr.NewArray(trees...).OnRecord(), keys: map[string]bool{}}
	s.names = slices.DeleteFunc(paths.In(s.tree), func(name paths.Path) bool { return !name.Node.ReadsRecord() })
	for _, name := range s.names {
		s.keys[name.Node.Name()] = true
	}
	s.types = make([]typeset.Set, len(s.names))
	s.reader.Work, s.reader.Merge = s.work, s.merge
	s.reader.Path, err = records.ParsePath(path)
	return s, err
}

// Read adds the records of one input, in any form that the package filter reads. The name is for errors.
func (s *RecordTypes) Read(ctx context.Context, name string, r io.Reader) error {
	s.reader.SkipInvalid = s.SkipInvalid
	return s.reader.Read(ctx, name, r)
}

func (s *RecordTypes) work(chunk *records.Chunk) []typeset.Set {
	types := make([]typeset.Set, len(s.names))
	add := func(record core.Value) {
		for i, name := range s.names { // A number too large for a double counts as a float.
			types[i] |= cmp.Or(typeset.At(ask.Input{Record: record}, name.Node)&typeset.JSON, typeset.Float)
		}
	}
	chunk.Each(func(r records.Record) {
		record, _ := jsonfields.Project(r.Text, func(key string) bool { return s.keys[key] }) // The text is valid.
		chunk.Examined++
		add(record)
		if record.Has(core.HasDuplicateKey) { // Some languages read the first value of a key, and some the last.
			add(kit.Rewrite(record, core.HasDuplicateKey, kit.KeepLastKeys))
		}
	})
	return types
}

func (s *RecordTypes) merge(chunk *records.Chunk, types []typeset.Set) error {
	s.records, s.Skipped = s.records+chunk.Examined, s.Skipped+chunk.Skipped
	for i, more := range types {
		s.types[i] |= more
	}
	return nil
}

// Assumptions returns the types that were found, but for the names that have some stated: those keep them, and
// their parents and parts get none. The error says that there were no records, or that a stated name is wrong.
func (s *RecordTypes) Assumptions(stated Assumptions) (Assumptions, error) {
	_, spelled, err := stated.resolve(s.tree)
	if err != nil {
		return nil, err
	} else if s.records == 0 {
		return nil, errors.New("there are no records to take the types from")
	}
	found := Assumptions{}
	for i, name := range s.names {
		isRelated := func(other paths.Path) bool {
			isStated := spelled[other.Node.String()] != nil
			return isStated && (isWithin(name.Node, other.Node) || isWithin(other.Node, name.Node))
		}
		if (name.IsRead || name.Parent != paths.NoParent) && !slices.ContainsFunc(s.names, isRelated) {
			found[name.Node.String()] = s.types[i].IDs()
		}
	}
	maps.Copy(found, spelled)
	return found, nil
}

// isWithin reports whether one path into the record is another, or leads on from it.
func isWithin(part, whole *expr.Node) bool {
	_, partKeys := paths.Split(part)
	_, wholeKeys := paths.Split(whole)
	return len(partKeys) >= len(wholeKeys) && slices.EqualFunc(partKeys[:len(wholeKeys)], wholeKeys, core.Identical)
}
