// Package question turns what a user has typed, in the notation or in a language's own syntax, into a tree.
// It binds the parameters and the record, and suggests a fix for a typo.
package question

import (
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/jsontext"
)

// DataFunc returns the value at a path of a document, and the whole for an empty path.
type DataFunc = func(path string) (core.Value, error)

// Source is where questions come from, which decides what a message can advise.
type Source uint8

// The sources.
const (
	Typed     Source = iota // A command with --syntax, and with flags for the record and the parameters.
	Recording               // Its header gives the syntax, and check has those other flags.
	Cases                   // A file in the notation, with no flag to help it.
)

// Reader reads questions. The zero Reader reads the notation, with no record. It is safe to share.
type Reader struct {
	Languages  Languages
	Syntax     string // A language, or empty for the notation.
	Parameters map[string]*expr.Node
	Data       DataFunc   // What data("path") reads. The whole document is the record, unless Record is set.
	Record     *expr.Node // A literal.
	Source     Source
	// OnlyBuiltIn says that no other dialect will be asked, so that an unknown function is a typo.
	OnlyBuiltIn bool

	wholeData     *expr.Node
	wholeDataErr  error
	wholeDataOnce sync.Once
	functions     []string
	functionsOnce sync.Once
}

// Parsed is a question as a tree.
type Parsed struct {
	Tree  *expr.Node
	Notes []string // What the user should know of how it was read.

	noParameters bool
}

// Open reads text and binds the parameters that have values. Its fields, and any other parameters, stay free.
// The error is a [*core.SyntaxError], unless Syntax names no language.
func (r *Reader) Open(text string) (Parsed, error) {
	query, err := r.parse(text)
	if err != nil {
		return Parsed{}, err
	}
	parsed := Parsed{Tree: query.Tree.Bind(r.Parameters), noParameters: query.NoParameters}
	if query.PassedOver != "" {
		parsed.Notes = append(parsed.Notes, "only the filter is answered; skipped: "+query.PassedOver)
	}
	// In a string that has no escapes, it is only text.
	if jsontext.HasLoneSurrogate(text) && strings.ContainsRune(query.Tree.String(), utf8.RuneError) {
		parsed.Notes = append(parsed.Notes, LoneSurrogate)
	}
	return parsed, nil
}

func (r *Reader) parse(text string) (expr.Query, error) {
	if r.Syntax == "" {
		tree, err := expr.ParseWithData(text, r.Data)
		if err == nil && r.OnlyBuiltIn {
			err = r.checkCalls(text, tree)
		}
		return expr.Query{Tree: tree}, err
	}
	return r.Languages.parse(r.Syntax, text)
}

// Bound is like Open, but every parameter must have a value.
func (r *Reader) Bound(text string) (Parsed, error) {
	parsed, err := r.Open(text)
	if err != nil {
		return parsed, err
	}
	if len(parsed.Tree.Parameters()) == 0 {
		return parsed, nil
	}
	unbound := First(parsed.Tree, func(n *expr.Node) bool { return n.Op() == expr.Parameter })
	name := unbound.Name()
	how := "give it one, as in --param " + name + "=1"
	if r.Source == Cases {
		how = "write one in its place"
	}
	missing := errorAt(text, unbound, "$"+name+" has no value: "+how)
	if parsed.noParameters { // To the language itself this is malformed text.
		missing.Cause = nil
	}
	return Parsed{}, missing
}

// Closed is like Bound, and puts an expression that reads a record on that record.
func (r *Reader) Closed(text string) (Parsed, error) {
	parsed, err := r.Bound(text)
	if err != nil {
		return parsed, err
	}
	if parsed, err = r.OnRecord(text, parsed); err == nil && parsed.Tree.ReadsRecord() {
		return Parsed{}, r.noRecord(text, parsed.Tree)
	}
	return parsed, err
}

// OnRecord puts what was read from text on the record, if there is one and it matters. It adds [MisreadFields].
func (r *Reader) OnRecord(text string, parsed Parsed) (Parsed, error) {
	if tree := parsed.Tree; tree.Op() != expr.With && (r.Record != nil || r.Data != nil) && usesRecord(tree) {
		record, err := r.record()
		if err != nil {
			return Parsed{}, err
		}
		if field := First(tree.OnRecord(), isField); field != nil && record.Value().Kind() != core.KindObject {
			return Parsed{}, notAnObject(text, field, record.Value())
		}
		parsed.Tree = expr.NewWith(tree, record)
	}
	parsed.Notes = append(parsed.Notes, MisreadFields(parsed.Tree)...)
	return parsed, nil
}

// MisreadFields warns of each field that has no value and is another language's constant, such as None.
func MisreadFields(tree *expr.Node) (warnings []string) {
	body, record, _ := tree.Body()
	if !body.ReadsRecord() {
		return nil
	}
	for _, name := range body.Fields() {
		if _, present := record.Field(name); !present && ConstantWarning(name) != "" {
			warnings = append(warnings, ConstantWarning(name))
		}
	}
	return warnings
}

// usesRecord reports whether a record could affect a tree, if only by hiding a function.
func usesRecord(tree *expr.Node) bool {
	return First(tree, func(n *expr.Node) bool { return n.ReadsRecord() || n.Callee() != "" }) != nil
}

func (r *Reader) record() (*expr.Node, error) {
	if r.Record != nil {
		return r.Record, nil
	}
	// As data() it prints short, however large it is.
	r.wholeDataOnce.Do(func() { r.wholeData, r.wholeDataErr = expr.ParseWithData("data()", r.Data) })
	return r.wholeData, r.wholeDataErr
}
