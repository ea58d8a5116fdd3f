package classes

import (
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/typeset"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// pool is the values of a group, each once: the suite's, its constants, and then those at and between them.
type pool struct {
	values   []*expr.Node
	has      map[string]bool
	constant map[string]bool
}

func (l *pool) add(values ...*expr.Node) {
	for _, n := range values {
		if text := n.String(); !l.has[text] {
			l.has[text], l.values = true, append(l.values, n)
		}
	}
}

func (l *pool) addValues(values []core.Value) {
	for _, v := range values {
		l.add(expr.NewLiteral(v))
	}
}

func (l *pool) jsonValues() []*expr.Node {
	return slices.DeleteFunc(slices.Clone(l.values), func(n *expr.Node) bool { return typeset.Of(n)&typeset.JSON == 0 })
}

// isSingle reports whether a value is alone in its class. An object with members is not, as they may be reordered.
func (l *pool) isSingle(n *expr.Node) bool {
	switch v, kind := n.Value(), typeset.Of(n); {
	case kind&(typeset.Null|typeset.Boolean|typeset.Inf|typeset.NaN) != 0:
		return true
	case v.Depth() > 0:
		return v.Len() == 0
	default:
		return l.constant[n.String()] || (n.Op() == expr.Literal && v.Len() == 0 && v.Float() == 0)
	}
}

var fixedCuts = []*expr.Node{
	expr.MustParse(`0`), expr.MustParse(`1`), expr.MustParse(`datetime("2020-01-01T00:00:00Z")`),
}

// unusualValues are those that JSON lacks and no constant calls for, beside the suite's.
var unusualValues = expr.MustParse(`[-inf, regex("b"), regex("c"), function("sum"), function("sort")]`).Args()

// equalLists are equal in one language, and yet in order.
var equalLists = core.MustParseJSON(`[[{"a": 0.0}], [{"a": -0.0}]]`).AppendItems(nil)

func (p *Partition) newPool(g *Group) *pool {
	g.finish()
	l := &pool{has: map[string]bool{}, constant: map[string]bool{}}
	for _, v := range conformance.Values() {
		l.add(v.Node)
	}
	l.add(g.Cuts...)
	for _, cut := range g.Cuts {
		l.constant[cut.String()] = true
	}
	count, cuts := p.countFor(g), slices.Concat(fixedCuts, g.Cuts)
	made, convertible := p.datetimesAndContainers(byType(cuts), count), g.Cuts
	if len(g.Members) > 1 { // Another name may be what one of these is converted to.
		convertible = slices.Concat(convertible, made, literals([]core.Value{core.Array(), core.Object()}))
	}
	for _, n := range convertible {
		cuts = append(cuts, literals(p.converted(n))...)
	}
	l.addValues(p.scalars(g, cuts, count))
	l.add(slices.Concat(made, unusualValues)...)
	if g.isEquated {
		l.addValues(equalLists)
	}
	return l
}

// datetimesAndContainers returns those at and between some cuts.
func (p *Partition) datetimesAndContainers(cuts map[typeset.Set][]*expr.Node, count int) []*expr.Node {
	var values []*expr.Node
	for _, cut := range cuts[typeset.Datetime] {
		near, isReadable := nearDatetimes(cut, count)
		if !isReadable {
			p.exclude(cut)
		}
		values = append(values, near...)
	}
	values = append(values, literals(plainContainers(count))...)
	for _, cut := range slices.Concat(cuts[typeset.Array], cuts[typeset.Object]) {
		near := nearContainers(cut.Value(), count)
		if near == nil || p.isArrayLacked(cut) {
			p.exclude(cut)
		}
		values = append(values, literals(near)...)
	}
	return values
}

// isArrayLacked reports whether a constant is an array that some term has
// no type for. Nor has it one for those right after it, though it may for the rest of their gap.
func (p *Partition) isArrayLacked(constant *expr.Node) bool {
	return constant.Value().Kind() == core.KindArray && slices.ContainsFunc(p.Terms, func(term Term) bool {
		if term.Dialect == nil {
			return false
		}
		loaded, err := term.Dialect.Evaluate(constant)
		return err != nil || !loaded.CanAsk()
	})
}

// countFor returns how many representatives a group needs in each gap: one for each member, and one
// more if a value can be the result, since it must then be able to differ from any other.
func (p *Partition) countFor(g *Group) int {
	count := len(g.Members)
	if count > maxCompared {
		p.obstruct("%d names are compared with each other, and the limit for a proof is %d", count, maxCompared)
	}
	if slices.ContainsFunc(g.Members, func(i int) bool { return p.Names[i].IsOutput }) {
		count++
	}
	if p.Obstacle != "" {
		return min(count, 3)
	}
	return count
}

// scalars returns the numbers, strings and bytes at and between a group's cuts and the items of its lists.
func (p *Partition) scalars(g *Group, cuts []*expr.Node, count int) []core.Value {
	all := byType(slices.Concat(g.constants, cuts))
	numberCuts := valuesOf(slices.Concat(all[typeset.Int], all[typeset.Float]))
	values := numbers(numberCuts, count)
	if at := slices.IndexFunc(numberCuts, isAmongLargeInts); at >= 0 && count > 1 {
		p.obstruct("A proof does not cover %v beside a name that meets another or is the result", numberCuts[at])
	}
	if len(g.Members) > 1 && p.Obstacle == "" && !p.haveOneOrderOfNumbers() {
		values = append(values, largeNumbers(len(g.Members))...)
	}
	for _, text := range texts(textsOf(all[typeset.String]), count) {
		values = append(values, core.String(text))
	}
	for _, text := range texts(textsOf(all[typeset.Bytes]), count) {
		values = append(values, core.Bytes([]byte(text)))
	}
	if len(g.Members) == 1 && g.lists != nil {
		values = mergeListed(values, valuesOf(cuts), g.lists, count)
	}
	for _, cut := range textsOf(byType(cuts)[typeset.String]) {
		for _, text := range disputedAround(cut) {
			values = append(values, core.String(text))
		}
	}
	return values
}

// haveOneOrderOfNumbers reports whether all terms have the same total order. Then large numbers are like any others.
func (p *Partition) haveOneOrderOfNumbers() bool {
	order := p.Terms[0].Guarantees.Numbers
	return order != dialects.NumbersPromoted &&
		!slices.ContainsFunc(p.Terms, func(term Term) bool { return term.Guarantees.Numbers != order })
}

// converted returns what the terms' dialects may convert a value to.
func (p *Partition) converted(value *expr.Node) (values []core.Value) {
	for _, term := range p.Terms {
		if converts := term.Guarantees.Converts; converts != nil {
			values = append(values, converts(value)...)
		}
	}
	return values
}

func byType(values []*expr.Node) map[typeset.Set][]*expr.Node {
	sorted := map[typeset.Set][]*expr.Node{}
	for _, n := range values {
		sorted[typeset.Of(n)] = append(sorted[typeset.Of(n)], n)
	}
	return sorted
}

func literals(values []core.Value) []*expr.Node { return mapped(values, expr.NewLiteral) }
func valuesOf(nodes []*expr.Node) []core.Value  { return mapped(nodes, (*expr.Node).Value) }
func textsOf(nodes []*expr.Node) []string       { return mapped(valuesOf(nodes), core.Value.Text) }

func mapped[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}
