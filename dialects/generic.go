package dialects

import (
	"fmt"

	"github.com/typelens/typelens/core/expr"
)

// genericRules decide what a language leaves to the evaluator.
type genericRules struct {
	prefix, language string

	literal, array, unexplained *Rule
	noBytes, noForeignType      *Rule
	noOperation                 map[expr.Op]*Rule
	noFunction                  map[string]*Rule
	noCast, noColumn            map[expr.Type]*Rule
}

// features has, for each operation, the id and the words of the rule that finds it unsupported.
var features = map[expr.Op]struct{ id, what string }{
	expr.Datetime:       {"datetime", "datetime type"},
	expr.Regex:          {"regex", "regex type"},
	expr.Function:       {"function", "function type"},
	expr.Pair:           {"pair", "pair type"},
	expr.Coalesce:       {"coalesce", "operator that picks the first operand that is not null"},
	expr.Or:             {"or", "logical or"},
	expr.And:            {"and", "logical and"},
	expr.Equal:          {"eq", "test for equality"},
	expr.NotEqual:       {"ne", "test for inequality"},
	expr.Less:           {"lt", "< operator"},
	expr.LessOrEqual:    {"le", "<= operator"},
	expr.Greater:        {"gt", "> operator"},
	expr.GreaterOrEqual: {"ge", ">= operator"},
	expr.Is:             {"is", "null-safe equality"},
	expr.In:             {"in", "test for membership"},
	expr.Range:          {"range", "range type"},
	expr.OpenRange:      {"open-range", "range type"},
	expr.Add:            {"add", "addition"},
	expr.Subtract:       {"subtract", "subtraction"},
	expr.Concat:         {"concat", "concatenation"},
	expr.Multiply:       {"multiply", "multiplication"},
	expr.Divide:         {"divide", "division"},
	expr.Remainder:      {"remainder", "remainder operator"},
	expr.Power:          {"power", "power operator"},
	expr.Cast:           {"cast", "cast to that type"},
	expr.Not:            {"not", "logical not"},
	expr.Negate:         {"negate", "minus before an expression"},
	expr.Get:            {"get", "access to fields or elements"},
	expr.InRange:        {"in-range", "test for a range that includes its end"},
	expr.InOpenRange:    {"in-open-range", "test for a range that excludes its end"},
	expr.Slice:          {"slice", "slice that includes its end"},
	expr.OpenSlice:      {"open-slice", "slice that excludes its end"},
	expr.Truthy:         {"truthy", "conditions"},
	expr.Sort:           {"sort", "sort"},
	expr.Distinct:       {"distinct", "grouping"},
	expr.Sum:            {"sum", "sum aggregate"},
	expr.Store:          {"store", "typed columns"},
	expr.Field:          {"field", "records"},
	expr.Member:         {"field", "records"},
	expr.With:           {"field", "records"},
	expr.Record:         {"record", "way to name the whole record"},
	expr.Keeps:          {"keeps", "filters"},
}

func newGenericRules(prefix, language string) genericRules {
	g := genericRules{
		prefix:      prefix,
		language:    language,
		literal:     &Rule{ID: prefix + ".literal", Reason: "A literal is held just as it is written"},
		array:       &Rule{ID: prefix + ".array", Reason: "An array holds its items' results, of any mix of types"},
		unexplained: &Rule{ID: prefix + ".unexplained", Reason: "The dialect gives no reason"},
		noOperation: map[expr.Op]*Rule{},
		noFunction:  map[string]*Rule{},
		noCast:      map[expr.Type]*Rule{},
		noColumn:    map[expr.Type]*Rule{},
	}
	g.noBytes = g.lacks("bytes", "type for bytes")
	g.noForeignType = g.lacks("foreign-type", "counterpart to another language's own type")
	for op, feature := range features {
		g.noOperation[op] = g.lacks(feature.id, feature.what)
	}
	for _, name := range expr.Functions() {
		g.noFunction[name] = g.lacks(name, "counterpart to the function "+name)
	}
	for _, t := range expr.ColumnTypes() {
		g.noCast[t] = g.lacks("cast-"+string(t), "cast to "+string(t))
		g.noColumn[t] = g.lacks("store-"+string(t), "column of type "+string(t))
	}
	return g
}

func (g *genericRules) lacks(id, what string) *Rule {
	return &Rule{ID: g.prefix + ".unsupported." + id, Reason: g.language + " has no " + what, Status: Unsupported}
}

// forCall returns why a call is unsupported. The dialect may have its function, but for other operands.
func (g *genericRules) forCall(n *expr.Node, hasFunction bool) *Rule {
	switch {
	case hasFunction:
		return g.lacks("call", fmt.Sprintf("%s of %d operand(s)", n.Name(), n.Len()))
	case g.noFunction[n.Name()] != nil:
		return g.noFunction[n.Name()]
	}
	return g.lacks("call", "counterpart to the function "+n.Name())
}
