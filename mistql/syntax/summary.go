package syntax

import (
	"strconv"
	"strings"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/paths"
	"github.com/typelens/typelens/mistql/internal/builtins"
)

// summary is a call of summarize. It is read only together with the statistic that is taken from it.
type summary struct {
	placeholder *expr.Node
	application
}

// statistics has the shared function for each of the keys of a summary that has one.
var statistics = map[string]string{"min": "min", "max": "max", "mean": "avg"}

func (p *parser) summarize(call application) *expr.Node {
	placeholder := expr.NewCall("mistql::summarize", call.args[0])
	p.summaries = append(p.summaries, summary{placeholder, call})
	p.lastSummary = call.at
	return placeholder
}

// statistic returns the function that a subscript of x stands for, or nil if x is not a summary with such a statistic.
func (p *parser) statistic(x *expr.Node, indexes []*expr.Node) *expr.Node {
	last := len(p.summaries) - 1
	function := statistics[indexes[0].Value().Text()]
	if last < 0 || p.summaries[last].placeholder != x || len(indexes) > 1 || function == "" {
		return nil
	}
	callee := p.summaries[last].callee
	p.summaries = p.summaries[:last]
	return marked(expr.NewCall(function, x.Arg(0)), callee)
}

func (p *parser) checkSummaries(tree *expr.Node) {
	switch {
	case len(p.summaries) > 0:
		p.OutOfScope(p.summaries[0].at, "summarize, other than in (summarize x).min, .max and .mean,")
	case p.Err == nil && p.lastSummary > 0 && showsSortInPlace(tree):
		p.OutOfScope(p.lastSummary, "reading the order of a list that summarize sorts in place "+
			"(give it a copy, as in summarize x + [])")
	}
}

// showsSortInPlace reports whether a part of n might see that summarize has sorted a list of the record's.
func showsSortInPlace(n *expr.Node) bool {
	found := uses{sorted: {}, inOrder: {}, inAnyOrder: {}}
	found.visit(n.OnRecord(), inOrder)
	return anyWithin(found[sorted], found[inOrder]) || anyWithin(found[inOrder], found[sorted])
}

// use is what an operation does with an operand that is a list.
type use string

const (
	sorted     use = "sorted in place"
	inOrder    use = "read in order"
	inAnyOrder use = "read in any order"
)

// uses has the paths in the record that are put to each use.
type uses map[use]map[string]bool

func (u uses) visit(n *expr.Node, how use) {
	if !n.ReadsRecord() {
		return
	}
	if path, isPath := pathOf(n); isPath {
		u[how][path] = true
		return
	}
	for i := range n.Len() {
		u.visit(n.Arg(i), operandUse(n, i, how))
	}
}

// operandUse says how n's i-th operand is used, given how n is used.
func operandUse(n *expr.Node, i int, own use) use {
	switch n.Operation() {
	case "min", "max", "avg":
		return sorted
	case "count", "length", "defined", "sort", "sort-desc", "not", "truthy", "keeps":
		return inAnyOrder
	case "==", "!=", "is":
		if other := n.Arg(1 - i); other.Op() == expr.Literal && other.Depth() == 0 {
			return inAnyOrder
		}
	case "if", "&&":
		if i == 0 {
			return inAnyOrder
		}
		return own
	case "||", "array", "object":
		return own
	case "+", "++", builtins.Reverse: // These make a new list.
		if own != inOrder {
			return inAnyOrder
		}
	case "get":
		if own == sorted && i == 0 {
			return sorted
		}
	}
	return inOrder
}

const separator = "\n" // No quoted key has one.

// pathOf spells a read of the record by constant keys, with a separator after each. "@" itself is empty.
func pathOf(n *expr.Node) (string, bool) {
	keys := paths.FieldKeys(n)
	var path strings.Builder
	for _, key := range keys {
		path.WriteString(strconv.Quote(key) + separator)
	}
	return path.String(), keys != nil || n.Op() == expr.Record
}

// anyWithin reports whether one of the inner paths is one of the outer ones, or leads through it.
func anyWithin(inner, outer map[string]bool) bool {
	for path := range inner {
		for !outer[path] && path != "" {
			lastKey := strings.LastIndex(strings.TrimSuffix(path, separator), separator) + 1
			path = path[:lastKey]
		}
		if outer[path] {
			return true
		}
	}
	return false
}
