package dialects

import (
	"context"
	"errors"
	"slices"
	"sync"
	"unsafe"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/jsonfields"
)

// Program is an expression compiled for one dialect, to be run on many
// records. It is immutable, and safe to share between goroutines.
type Program struct {
	value  code
	filter code     // keeps(...) of the same.
	fields []string // The names of filter's inputs, and then the key of a Spoiler.

	sortedFields   []string
	observedFilter func() *code // For a trace, made when it is first needed.
}

// Parameter gives "$name" its value.
type Parameter struct {
	Name  string // Without the "$".
	Value core.Value
}

// Compile reads an expression in the neutral notation. The error is a [*core.SyntaxError]
// if the text is wrong, and an [*Error] that matches [errors.ErrUnsupported] if the language cannot express it.
func (d *Dialect) Compile(text string, parameters ...Parameter) (*Program, error) {
	n, err := expr.Parse(text)
	if err != nil {
		return nil, err
	}
	return d.CompileTree(n, parameters...)
}

// CompileSource is like [Dialect.Compile] for the language's own syntax. Of a whole query it takes the filter.
func (d *Dialect) CompileSource(source string, parameters ...Parameter) (*Program, error) {
	query, err := d.Parse(source)
	if err != nil {
		return nil, err
	}
	return d.CompileTree(query.Tree, parameters...)
}

// CompileTree is like [Dialect.Compile] for an expression that is already parsed.
func (d *Dialect) CompileTree(n *expr.Node, parameters ...Parameter) (*Program, error) {
	if n == nil {
		return nil, errors.New("there is no expression to compile")
	}
	literals := make(map[string]*expr.Node, len(parameters))
	for _, p := range parameters {
		literals[p.Name] = expr.NewLiteral(p.Value)
	}
	n = n.Bind(literals).OnRecord()
	switch {
	case n.Op() == expr.With:
		return nil, errors.New(`a program is given its record when it runs: leave out "with"`)
	case n.Depth() > core.MaxDepth:
		return nil, core.ErrTooDeep
	case len(n.Parameters()) > 0:
		return nil, n.Unbound()
	}
	if rule := d.unsupported(n); rule != nil {
		return nil, &Error{Dialect: d.info.Name, Question: n, Rule: rule.Refuses().Rule}
	}
	p := &Program{value: d.compile(n, nil)}
	p.filter = p.value
	if n.Op() != expr.Keeps {
		p.filter = d.compile(expr.NewKeeps(n), nil) // If the language has no filters Keeps says so, as Eval needs none.
	}
	p.observedFilter = sync.OnceValue(func() *code {
		return new(d.compile(p.filter.tree, positionsOf(p.filter.tree.Steps())))
	})
	p.filter.logic = d.tables(p.filter.root)
	for _, in := range p.filter.inputs {
		p.fields = append(p.fields, in.name)
	}
	if d.sem.Spoiler.Rule != nil {
		p.fields = append(p.fields, d.sem.Spoiler.Key)
	}
	p.sortedFields = slices.Sorted(slices.Values(p.fields))
	return p, nil
}

// Eval returns the expression's value on a record. If the language refuses, the error is an [*Error].
func (p *Program) Eval(record core.Value) (core.Value, error) {
	if record.Depth() <= core.MaxDepth {
		var f frame
		if result := p.value.dialect.resultOf(p.value.tree, p.value.runOn(&f, record)); result.Status() == Answered &&
			!f.isSpent() {
			return result.Value, nil
		}
	}
	return p.value.valueOn(record) // Once more, for the reason.
}

// Evaluate is like [Program.Eval], but gives the rule too, and a refusal as an outcome.
func (p *Program) Evaluate(record core.Value) (Result, error) {
	return p.value.result(context.Background(), record)
}

// EvaluateContext is like [Program.Evaluate], but stops with the context's error once that is cancelled.
func (p *Program) EvaluateContext(ctx context.Context, record core.Value) (Result, error) {
	return p.value.result(ctx, record)
}

// Keeps reports whether the language's own filter keeps a record, with the expression as its
// condition. If the language would fail the query, the error is an [*Error]. That matches
// [errors.ErrUnsupported] if a field holds what the language has no type for.
func (p *Program) Keeps(record core.Value) (bool, error) {
	if record.Depth() <= core.MaxDepth {
		var f frame
		if kept := p.filter.runOn(&f, record); kept.Status() == Answered && !f.isSpent() {
			return kept.Value.Bool(), nil
		}
	}
	kept, err := p.filter.valueOn(record) // Once more, for the reason.
	return kept.Bool(), err
}

// KeepsJSON answers as [core.ParseJSON] and then [Program.Keeps] would, for
// invalid JSON too, but builds only the fields that it needs. It does not keep line.
func (p *Program) KeepsJSON(line []byte) (bool, error) {
	if kept, ok := p.keepsFields(unsafe.String(unsafe.SliceData(line), len(line))); ok {
		return kept, nil
	}
	record, err := jsonfields.Project(string(line), p.Reads)
	if err != nil {
		return false, err
	}
	return p.Keeps(record)
}

// Reads reports whether a record's member with that key can affect [Program.Keeps].
func (p *Program) Reads(key string) bool {
	_, found := slices.BinarySearch(p.sortedFields, key)
	return found || p.filter.readsAnyField
}

// keepsFields runs the filter on the fields that it reads. It gives up on anything unusual, and on any failure.
func (p *Program) keepsFields(text string) (kept, ok bool) {
	var f frame
	var few [len(f.few)]string
	found := few[:min(len(p.fields), len(few))]
	if extra := len(p.fields) - len(few); extra > 0 {
		found, f.more = make([]string, len(p.fields)), make([]Outcome, extra)
	}
	if p.filter.readsAnyField || !jsonfields.Find(text, p.fields, found) {
		return false, false
	}
	inputs := len(p.filter.inputs)
	if len(found) > inputs && found[inputs] != "" { // The record has the Spoiler.
		return false, false
	}
	for i, fieldText := range found[:inputs] {
		o := p.filter.inputs[i].absent
		if fieldText != "" {
			value, _ := core.ParseJSON(fieldText) // Find has checked it.
			o = Outcome{Value: value}
			if !hasOnly(value, p.filter.inputs[i].plain) {
				o = p.filter.dialect.loadField(p.fields[i], value)
			}
		}
		if o.Status() != Answered && (fieldText != "" || o.Status() == Unsupported) {
			return false, false
		}
		*f.input(i) = o
	}
	o := p.filter.runRoot(&f)
	return o.Value.Bool(), o.Status() == Answered && !f.isSpent()
}
