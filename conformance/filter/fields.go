package filter

import (
	"slices"
	"strings"
	"sync/atomic"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/slip"
)

// fieldWatch knows which fields a condition reads, and notes those that some record has. All the workers share it.
type fieldWatch struct {
	names       []string
	seen        []atomic.Bool
	matter      map[string]bool // The names, and those that would hide a function.
	readsRecord bool            // Whether the condition has a bare "@".
	firstKeys   []string
}

func newFieldWatch(condition *expr.Node) *fieldWatch {
	w := &fieldWatch{names: condition.Fields(), matter: map[string]bool{}}
	w.seen = make([]atomic.Bool, len(w.names))
	for _, name := range w.names {
		w.matter[name] = true
	}
	for _, step := range condition.Steps() {
		if step.Callee() != "" {
			w.matter[step.Callee()] = true
		}
		w.readsRecord = w.readsRecord || step.Op() == expr.Record
	}
	return w
}

// mayLearnFrom reports whether a record's text could have a field that none has had yet.
func (w *fieldWatch) mayLearnFrom(text string) bool {
	for i, name := range w.names {
		if !w.seen[i].Load() && (strings.Contains(text, name) || strings.Contains(text, `\`)) {
			return true
		}
	}
	return false
}

func (w *fieldWatch) learnFrom(row core.Value) {
	for i, name := range w.names {
		if w.seen[i].Load() {
			continue
		}
		if _, has := row.Field(name); has {
			w.seen[i].Store(true)
		}
	}
}

func (w *fieldWatch) absent(records int) (fields []AbsentField) {
	const mostGuesses = 100
	for i, name := range w.names {
		if records == 0 || w.seen[i].Load() {
			continue
		}
		field := AbsentField{Name: name}
		if len(fields) < mostGuesses {
			field.Nearest = slip.Nearest(name, w.firstKeys)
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

// keysOf returns copies of a record's first keys.
func keysOf(row core.Value) (keys []string) {
	const mostKeys = 500
	for key := range row.Members() {
		if len(keys) < mostKeys && !slices.Contains(keys, key) {
			keys = append(keys, strings.Clone(key))
		}
	}
	return keys
}
