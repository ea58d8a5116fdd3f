package filter

import (
	"slices"
	"strings"
	"sync/atomic"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/jsonfields"
	"github.com/typelens/typelens/internal/paths"
	"github.com/typelens/typelens/internal/typo"
)

// fieldWatch notes which of the paths that a condition reads some record has. All the workers share it.
type fieldWatch struct {
	watched     []*watchedPath  // Each comes after its parent.
	keys        map[string]bool // The record's own that the condition names.
	readsRecord bool            // Whether it reads more than those, as with a bare "@".
}

type watchedPath struct {
	paths.Path
	parent   *watchedPath // Nil for the record.
	seen     atomic.Bool
	siblings []string // The first keys in its place, in the first record.
}

func newFieldWatch(condition *expr.Node) *fieldWatch {
	w := &fieldWatch{keys: map[string]bool{}}
	for _, path := range paths.In(condition) {
		watched := &watchedPath{Path: path}
		if w.watched = append(w.watched, watched); path.Parent == paths.NoParent {
			watched.seen.Store(true)
			w.readsRecord = path.IsRead
		} else if watched.parent = w.watched[path.Parent]; watched.parent.parent == nil {
			w.keys[path.Key.Text()] = true
		}
	}
	return w
}

// isMissing reports whether no record has had p, though some has had its parent.
func (p *watchedPath) isMissing() bool { return !p.seen.Load() && p.parent.seen.Load() }

func (p *watchedPath) in(record core.Value) (core.Value, bool) {
	if p.parent == nil {
		return record, true
	}
	holder, _ := p.parent.in(record)
	if p.Key.Kind() == core.KindString {
		return holder.Field(p.Key.Text())
	}
	index := p.Key.Int()
	if index < 0 {
		index += int64(holder.Len())
	}
	return holder.Item(int(index)), holder.Kind() != core.KindObject && index >= 0 && index < int64(holder.Len())
}

// mayLearnFrom reports whether a record's text could have a field that none has had yet.
func (w *fieldWatch) mayLearnFrom(text string) bool {
	return slices.ContainsFunc(w.watched, func(p *watchedPath) bool {
		return p.isMissing() && (strings.Contains(text, p.Key.Text()) || strings.Contains(text, `\`))
	})
}

func (w *fieldWatch) learnFrom(record core.Value) {
	for _, p := range w.watched {
		if !p.isMissing() {
			continue
		}
		if _, has := p.in(record); has {
			p.seen.Store(true)
		}
	}
}

// noteKeys stores the first record's keys, to suggest one for a field that may be a typo.
func (w *fieldWatch) noteKeys(text string) {
	const mostKeys, mostPaths = 500, 100
	var own []string
	first, _ := jsonfields.Project(text, func(key string) bool { // It is valid.
		if len(own) < mostKeys {
			own = append(own, strings.Clone(key))
		}
		return w.keys[key]
	})
	for i := 1; i < min(len(w.watched), mostPaths); i++ {
		p := w.watched[i]
		if p.parent.parent == nil {
			p.siblings = own
			continue
		}
		holder, _ := p.parent.in(first)
		for at := 0; holder.Kind() == core.KindObject && at < min(holder.Len(), mostKeys); at++ {
			key, _ := holder.Member(at)
			p.siblings = append(p.siblings, strings.Clone(key))
		}
	}
}

func (w *fieldWatch) absent() (fields []AbsentField) {
	for _, p := range w.watched {
		if !p.isMissing() || p.Key.Kind() != core.KindString {
			continue
		}
		field := AbsentField{Name: p.Key.Text(), Nearest: typo.Nearest(p.Key.Text(), p.siblings)}
		if p.parent.parent != nil {
			field.Within = p.parent.Node.String()
		}
		fields = append(fields, field)
	}
	return fields
}

// foundNone reports whether the condition reads some paths, and no record has any of them.
func (w *fieldWatch) foundNone() bool {
	isFound := func(p *watchedPath) bool { return p.IsRead && p.seen.Load() }
	return w.watched != nil && !slices.ContainsFunc(w.watched, isFound)
}
