package dialects

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// genericRules decide what a language leaves to the evaluator.
type genericRules struct {
	literal, array, unexplained *Rule
	noBytes, noForeignType      *Rule
	noOperation                 [expr.Store + 1]*Rule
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
	expr.InOpenRange:    {"in-open-range", "test for a range that leaves out its end"},
	expr.Slice:          {"slice", "slice that includes its end"},
	expr.OpenSlice:      {"open-slice", "slice that leaves out its end"},
	expr.Truthy:         {"truthy", "conditions"},
	expr.Sort:           {"sort", "sort"},
	expr.Distinct:       {"distinct", "grouping"},
	expr.Sum:            {"sum", "sum aggregate"},
	expr.Store:          {"store", "typed columns"},
}

func newGenericRules(prefix, language string) genericRules {
	lacks := func(id, what string) *Rule {
		return &Rule{ID: prefix + ".unsupported." + id, Reason: language + " has no " + what, Status: Unsupported}
	}
	rules := genericRules{
		literal:       &Rule{ID: prefix + ".literal", Reason: "A literal is held just as it is written"},
		array:         &Rule{ID: prefix + ".array", Reason: "An array holds the results of its items, of any mix of types"},
		unexplained:   &Rule{ID: prefix + ".unexplained", Reason: "The dialect gives no reason"},
		noBytes:       lacks("bytes", "type for bytes"),
		noForeignType: lacks("foreign-type", "counterpart to another language's own type"),
		noCast:        map[expr.Type]*Rule{},
		noColumn:      map[expr.Type]*Rule{},
	}
	for op, feature := range features {
		rules.noOperation[op] = lacks(feature.id, feature.what)
	}
	for _, t := range expr.ColumnTypes() {
		rules.noCast[t] = lacks("cast-"+string(t), "cast to "+string(t))
		rules.noColumn[t] = lacks("store-"+string(t), "column of type "+string(t))
	}
	return rules
}

// unsupported returns why the language cannot say n, or nil if it can. Nothing is evaluated.
func (d *Dialect) unsupported(n *expr.Node) *Rule {
	if d.sem.Check != nil {
		if rule := d.sem.Check(n); rule != nil {
			return rule
		}
	}
	if rule := d.lacks(n); rule != nil {
		return rule
	}
	for i := range n.Len() {
		if rule := d.unsupported(n.Arg(i)); rule != nil {
			return rule
		}
	}
	return nil
}

// lacks is unsupported for the node alone, without its operands.
func (d *Dialect) lacks(n *expr.Node) *Rule {
	switch op := n.Op(); op {
	case expr.Literal:
		if d.isPlain(n.Value().Traits()) {
			return nil
		}
		if loaded := d.load(n.Value()); loaded.Status() == Unsupported {
			return loaded.Rule
		}
		return nil
	case expr.Array:
		return nil
	case expr.Object:
		if empty := d.load(emptyObject); empty.Status() == Unsupported {
			return empty.Rule
		}
		return nil
	case expr.Cast:
		return d.lacksType(n, d.sem.Casts, d.rules.noCast)
	case expr.Store:
		return d.lacksType(n, d.sem.Columns, d.rules.noColumn)
	default:
		if d.unary[op] == nil && d.binary[op] == nil && d.ternary[op] == nil {
			return d.rules.noOperation[op]
		}
		return nil
	}
}

var emptyObject = core.Object()

func (d *Dialect) lacksType(n *expr.Node, table map[expr.Type]Unary, rules map[expr.Type]*Rule) *Rule {
	if table[n.Type()] != nil {
		return nil
	}
	if rule := rules[n.Type()]; rule != nil && len(table) > 0 {
		return rule
	}
	return d.rules.noOperation[n.Op()]
}
