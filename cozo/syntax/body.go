package syntax

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/scan"
)

// rule is what has been read of the entry rule.
type rule struct {
	head       []variable
	aggregates bool              // Whether the head has any.
	columns    map[string]string // By variable. It is nil until the relation is read.
	used       []variable        // Those in expressions.
	inBody     bool
	atomAt     int // Where the atom that is being read starts.
}

const unification = "a unification beside other atoms (to compare, write ==)"

// filterRule reads a body of one relation and any conditions, in any order.
func (p *parser) filterRule() *expr.Node {
	at := p.At
	var conditions []*expr.Node
	p.inBody = true
	for more := true; more; more = p.Take(",") && !p.seesEndOfBody() {
		if p.Sees("*") {
			p.relation()
			p.refuseOr()
		} else {
			conditions = append(conditions, p.condition())
		}
	}
	if p.columns == nil {
		return p.OutOfScope(at, "a rule that reads no relation")
	}
	if p.At < len(p.Text) && !p.seesEndOfBody() {
		return grammar.Placeholder // The error to report is the text that is left.
	}
	for _, v := range slices.Concat(p.used, p.head) {
		if p.columns[v.name] == "" {
			p.rejectUnbound(v)
			return grammar.Placeholder
		}
	}
	if p.aggregates {
		p.NoteSkipped("the aggregation")
	}
	if len(conditions) == 0 {
		return expr.NewKeeps(expr.NewLiteral(core.Bool(true)))
	}
	return p.onColumns(expr.NewKeeps(conditions...))
}

func (p *parser) seesEndOfBody() bool {
	return p.At == len(p.Text) || p.Sees(";") || p.Sees(":") || startsRule(p.Rest())
}

// onColumns replaces each variable by the field that it is bound to.
func (p *parser) onColumns(n *expr.Node) *expr.Node {
	if n.Op() == expr.Field {
		return scan.Place(expr.NewField(p.columns[n.Name()]), scan.Offset(n))
	}
	if !n.ReadsRecord() {
		return n
	}
	args := n.Args()
	for i, arg := range args {
		args[i] = p.onColumns(arg)
	}
	return n.WithArgs(args...)
}

// relation reads "*t{a, b: x}".
func (p *parser) relation() {
	if p.columns != nil {
		p.StopOutOfScope("a join")
		return
	}
	p.columns = map[string]string{}
	name := leadingName(p.Rest()[1:])
	if name == "" {
		p.Fail(p.At+1, "expected the name of a relation straight after '*'")
		return
	}
	p.Take("*" + name)
	switch {
	case p.Sees(":"):
		p.StopOutOfScope("an index")
	case p.Sees("["):
		p.StopOutOfScope("a relation whose columns have no names (write *t{a, b})")
	}
	named := map[string]bool{}
	p.List("{", "}", true, func() {
		if !p.Sees("@") {
			p.binding(named)
		}
		if p.Sees("@") {
			p.StopOutOfScope("a relation at a point in time")
		}
	})
}

// binding reads a column, and the variable for it if that has another name.
func (p *parser) binding(named map[string]bool) {
	column := p.needVariable()
	if strings.Contains(column.name, ".") {
		p.Fail(column.at, "expected the name of a column, which has no dot")
	}
	bound := column.name
	if p.Take(":") {
		at, usedBefore := p.At, len(p.used)
		value := p.Expression()
		bound, p.used = value.Name(), p.used[:usedBefore]
		if value.Op() != expr.Field {
			p.OutOfScope(at, "a value in place of a column's variable (write a condition, as in *t{a}, a == 1)")
			return
		}
	}
	switch {
	case named[column.name]:
		p.OutOfScope(column.at, "a column that is named twice")
	case p.columns[bound] != "":
		p.OutOfScope(column.at, "one variable for two columns (write a condition with ==)")
	case bound != "_":
		p.columns[bound] = column.name
	}
	named[column.name] = true
}

// condition reads an atom that is an expression, and refuses any other.
func (p *parser) condition() *expr.Node {
	p.atomAt = p.At
	name, after := p.nameAndRest()
	switch {
	case name == "not":
		return p.StopOutOfScope(`"not" before an atom (to negate a condition, write !)`)
	case p.seesUnification():
		return p.StopOutOfScope(unification)
	case name != "" && leadingName(after) == "in":
		return p.StopOutOfScope(`a unification with "in" (to test for membership, write is_in(x, list))`)
	case name != "" && strings.HasPrefix(after, "["):
		return p.StopOutOfScope("an application of another rule (for an item of a List, write x->0)")
	case p.Sees("~"):
		return p.StopOutOfScope("a search of an index")
	case p.Sees("*"):
		return p.StopOutOfScope(group)
	}
	n := p.Expression()
	p.refuseOr()
	return n
}

const group = "a group of atoms in parentheses"

// groupedCondition reads what is in parentheses at the start of an atom, which could be other atoms.
func (p *parser) groupedCondition() *expr.Node {
	n := p.condition()
	if p.Sees(",") {
		return p.StopOutOfScope(group)
	}
	return n
}

func (p *parser) refuseOr() {
	if leadingName(p.Rest()) == "or" {
		p.StopOutOfScope(`"or" between atoms (to join conditions, write ||)`)
	}
}

// nameAndRest returns the name that comes next, if any, and the text from the token after it.
func (p *parser) nameAndRest() (name, rest string) {
	name = leadingName(p.Rest())
	return name, p.Text[p.skipper.skip(p.At+len(name)):]
}

func (p *parser) seesUnification() bool {
	name, after := p.nameAndRest()
	return name != "" && strings.HasPrefix(after, "=") && !strings.HasPrefix(after, "==")
}
