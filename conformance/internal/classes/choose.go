package classes

import (
	"math"
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/conformance/internal/typeset"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/paths"
)

// choose gives each name its choices: absence, the containers for its parts, and then its group's values.
func (p *Partition) choose() {
	pools := map[*Group]*pool{}
	for i, name := range p.Names {
		if pools[name.Group] == nil {
			pools[name.Group] = p.newPool(name.Group)
		}
		if p.Space[i].Parent != paths.NoParent {
			p.add(i, search.Absent(), true)
		}
		for _, holder := range p.holders(i) {
			p.add(i, holder, false)
		}
		if pool := pools[name.Group]; p.Space[i].IsRead || p.Space[i].Node.Op() != expr.Record {
			for _, value := range pool.values {
				p.add(i, search.Is(value), pool.isSingle(value))
			}
		}
	}
	contents := make([][]core.Value, len(p.Names)) // They depend on the other names' choices so far.
	for i, name := range p.Names {
		if name.wanted != nil || name.lengths != nil {
			contents[i] = append(p.contents(i, pools[name.Group].jsonValues()), p.indexedStrings(i)...)
		}
	}
	for i, values := range contents {
		for _, v := range values {
			if n := expr.NewLiteral(v); !pools[p.Names[i].Group].has[n.String()] {
				p.add(i, search.Is(n), false)
			}
		}
	}
}

// add gives a name a choice, unless it cannot have it, or an open container of its own stands for it.
func (p *Partition) add(position int, choice search.Choice, isSingle bool) {
	name, entry := p.Names[position], &p.Space[position]
	standsFor := func(holder search.Choice) bool {
		v, container := choice.Node.Value(), valueOf(holder.Node)
		return holder.Open && container.Kind() == v.Kind() && (v.Len() > 0 || container.Len() == 0)
	}
	switch {
	case choice.Node == nil:
	case name.Types&typeset.Of(choice.Node) == 0 || !entry.Accepts(choice.Node):
		return
	case !choice.Open && slices.ContainsFunc(entry.Choices[:name.holders], standsFor):
		return
	}
	entry.Choices, name.isSingle = append(entry.Choices, choice), append(name.isSingle, isSingle)
	if choice.Open {
		name.holders = len(entry.Choices)
	}
}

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

func (p *Partition) newPool(g *Group) *pool {
	l := &pool{has: map[string]bool{}, constant: map[string]bool{}}
	for _, v := range conformance.Values() {
		l.add(v.Node)
	}
	l.add(g.Cuts...)
	g.constants = slices.Concat(g.Cuts, literals(slices.Concat(g.lists...)))
	count, containers := p.countFor(g), 0
	for _, cut := range g.Cuts {
		if !l.constant[cut.String()] && cut.Value().Depth() > 0 && cut.Value().Len() > 0 {
			containers++
		}
		l.constant[cut.String()] = true
	}
	g.hasCycle = g.hasCycle || containers > 1 || (containers > 0 && len(g.Members) > 1)

	cuts := byType(slices.Concat(fixedCuts, g.Cuts))
	times, isReadable := datetimes(cuts[typeset.Datetime], count)
	if !isReadable {
		p.obstruct("A proof does not cover a datetime that is not valid")
	}
	made := slices.Concat(times, literals(plainContainers(count)))
	for _, cut := range slices.Concat(cuts[typeset.Array], cuts[typeset.Object]) {
		near := nearContainers(cut.Value(), count)
		if near == nil || p.isArrayLacked(cut) {
			p.obstruct("A proof does not cover %s", Shown(cut))
		}
		made = append(made, literals(near)...)
	}
	convertible := g.Cuts
	if len(g.Members) > 1 { // Another name may be what one of these is converted to.
		convertible = slices.Concat(convertible, made, literals([]core.Value{core.Array(), core.Object()}))
	}
	scalarCuts := slices.Concat(fixedCuts, g.Cuts)
	for _, n := range convertible {
		scalarCuts = append(scalarCuts, literals(p.converted(n))...)
	}
	l.addValues(p.scalars(g, scalarCuts, count))
	l.add(append(made, expr.NewLiteral(core.Float(math.Inf(-1))))...)
	for _, term := range p.Terms {
		if _, guarantees := Vouching(term); g.isEquated {
			l.addValues(guarantees.Oddities)
		}
	}
	return l
}

// isArrayLacked reports whether a constant is an array that some term has
// no type for. Nor has it one for those right after it, though it may for the rest of their gap.
func (p *Partition) isArrayLacked(constant *expr.Node) bool {
	return constant.Value().Kind() == core.KindArray && slices.ContainsFunc(p.Terms, func(term search.Side) bool {
		d, _ := Vouching(term)
		if d == nil {
			return false
		}
		loaded, err := d.Evaluate(constant)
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
	all := byType(append(literals(slices.Concat(g.lists...)), cuts...))
	numberCuts := valuesOf(slices.Concat(all[typeset.Int], all[typeset.Float]))
	values := numbers(numberCuts, count)
	if at := slices.IndexFunc(numberCuts, isAmongLargeInts); at >= 0 && len(g.Members) > 1 {
		p.obstruct("A proof does not cover %v beside names that are compared with each other", numberCuts[at])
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
		for _, text := range disputes(cut) {
			values = append(values, core.String(text))
		}
	}
	return values
}

// haveOneOrderOfNumbers reports whether all terms have the same total order. Then large numbers are like any others.
func (p *Partition) haveOneOrderOfNumbers() bool {
	_, first := Vouching(p.Terms[0])
	return first.Numbers != dialects.NumbersPromoted && !slices.ContainsFunc(p.Terms, func(t search.Side) bool {
		_, g := Vouching(t)
		return g.Numbers != first.Numbers
	})
}

// converted returns what the terms' dialects may convert a value to.
func (p *Partition) converted(value *expr.Node) (values []core.Value) {
	for _, term := range p.Terms {
		if _, g := Vouching(term); g.Converts != nil {
			values = append(values, g.Converts(value)...)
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
