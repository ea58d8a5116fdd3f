package filter

import (
	"slices"
	"strings"
	"sync/atomic"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/paths"
	"github.com/typelens/typelens/internal/typo"
)

// fieldWatch knows which fields a condition reads, and notes those that some record has. All the workers share it.
type fieldWatch struct {
	watched     []*watchedField // Each comes after its parent.
	matter      map[string]bool // The names of the record's own, and those that would hide a function.
	readsRecord bool            // Whether the condition has a bare "@".
	first       core.Value      // The first record, for its keys.
}

// watchedField is a field of the record, or one that a constant key selects from another.
type watchedField struct {
	parent *watchedField // Nil for one of the record's own.
	key    string
	node   *expr.Node
	seen   atomic.Bool
}

func newFieldWatch(condition *expr.Node) *fieldWatch {
	w := &fieldWatch{matter: map[string]bool{}}
	for _, step := range condition.Steps() {
		if step.Callee() != "" {
			w.matter[step.Callee()] = true
		}
	}
	read := paths.In(condition)
	byPosition := make([]*watchedField, len(read))
	for i, path := range read {
		if path.Node.Op() == expr.Record {
			w.readsRecord = path.IsRead
		} else if keys := paths.FieldKeys(path.Node); keys != nil {
			w.matter[keys[0]] = true
			byPosition[i] = &watchedField{parent: byPosition[path.Parent], key: path.Key.Text(), node: path.Node}
			w.watched = append(w.watched, byPosition[i])
		} else if path.Parent != paths.NoParent && read[path.Parent].Node.Op() == expr.Record {
			w.readsRecord = true // By an index, as in @[0].
		}
	}
	return w
}

// isSought reports whether no record has had f, though some has had its parent.
func (f *watchedField) isSought() bool {
	return !f.seen.Load() && (f.parent == nil || f.parent.seen.Load())
}

func (f *watchedField) in(row core.Value) (core.Value, bool) {
	if f.parent != nil {
		row, _ = f.parent.in(row)
	}
	return row.Field(f.key)
}

// mayLearnFrom reports whether a record's text could have a field that none has had yet.
func (w *fieldWatch) mayLearnFrom(text string) bool {
	return slices.ContainsFunc(w.watched, func(f *watchedField) bool {
		return f.isSought() && (strings.Contains(text, f.key) || strings.Contains(text, `\`))
	})
}

func (w *fieldWatch) learnFrom(row core.Value) {
	for _, f := range w.watched {
		if !f.isSought() {
			continue
		}
		if _, has := f.in(row); has {
			f.seen.Store(true)
		}
	}
}

func (w *fieldWatch) absent(records int) (fields []AbsentField) {
	const mostGuesses = 100
	for _, f := range w.watched {
		if records == 0 || !f.isSought() {
			continue
		}
		field, holder := AbsentField{Name: f.key}, w.first
		if f.parent != nil {
			field.Within = f.parent.node.String()
			holder, _ = f.parent.in(w.first)
		}
		if len(fields) < mostGuesses {
			field.Nearest = typo.Nearest(f.key, keysOf(holder))
		}
		fields = append(fields, field)
	}
	return fields
}

// readOf returns as much of a record as the condition reads.
func (w *fieldWatch) readOf(row core.Value) core.Value {
	if w.readsRecord || row.Kind() != core.KindObject {
		return row
	}
	var members []core.Member
	for key, value := range row.Members() {
		if w.matter[key] {
			members = append(members, core.Member{Key: key, Value: value})
		}
	}
	return core.Object(members...)
}

// keysOf returns an object's first keys.
func keysOf(object core.Value) (keys []string) {
	const mostKeys = 500
	for i := 0; object.Kind() == core.KindObject && i < min(object.Len(), mostKeys); i++ {
		key, _ := object.Member(i)
		keys = append(keys, key)
	}
	return keys
}
