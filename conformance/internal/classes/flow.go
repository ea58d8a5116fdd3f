package classes

import (
	"math"
	"regexp"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/paths"
)

// This file follows values from names and constants to the operations that test them.

// NoName is the Name of a source that is not one.
const NoName = -1

// Source is where the value of an operand can come from.
type Source struct {
	Written  *expr.Node // The operand.
	Name     int        // A position in the space, or NoName.
	Constant *expr.Node // A literal or a call such as datetime("..."), if it is no name.

	place    *expr.Node // Where the name is written.
	isLength bool       // Whether it is the name's length, and not its value.
	isListed bool       // Whether it is an item of a constant list.
}

// isDerived reports whether it is computed from a class, as the result of a type test is, so that no cut is known.
func (s Source) isDerived() bool { return s.Name == NoName && s.Constant == nil }

// Use is an operation on a name's value.
type Use struct {
	Part *expr.Node // The operation, as it is written.
	Kind dialects.Use
	X, Y Source
}

func constant(value *expr.Node) Source { return Source{Name: NoName, Constant: value} }

var (
	nothing = Source{Name: NoName}
	// truths are what a test can give.
	truths = []Source{
		constant(expr.NewLiteral(core.Null())),
		constant(expr.NewLiteral(core.Bool(false))), constant(expr.NewLiteral(core.Bool(true))),
	}
	comparisons = map[expr.Op]dialects.Use{
		expr.Equal: dialects.UseEqual, expr.NotEqual: dialects.UseEqual, expr.Is: dialects.UseIs,
		expr.Less: dialects.UseOrder, expr.LessOrEqual: dialects.UseOrder,
		expr.Greater: dialects.UseOrder, expr.GreaterOrEqual: dialects.UseOrder,
		expr.InRange: dialects.UseOrder, expr.InOpenRange: dialects.UseOrder,
	}
)

// follower reads one term.
type follower struct {
	*Partition
	Term
	isTested map[*expr.Node]bool
}

func (p *Partition) follow(term Term) {
	f := follower{Partition: p, Term: term, isTested: map[*expr.Node]bool{}}
	if term.Dialect == nil {
		p.obstruct("A proof needs guarantees about a dialect's rules, and %s gives none", term.Answerer.Info().Name)
	}
	for _, result := range f.sources(term.Tree) {
		switch {
		case result.isLength:
			f.exclude(result.Written)
		case result.Name != NoName:
			p.Names[result.Name].IsOutput = true
		}
	}
}

// sources notes what n does to its operands, and returns where its own value can come from.
func (f *follower) sources(n *expr.Node) []Source {
	found := slices.Clone(f.unlabelledSources(n))
	for i := range found {
		found[i].Written = n
	}
	return found
}

func (f *follower) unlabelledSources(n *expr.Node) []Source {
	f.checkCallee(n)
	name, op := n.Operation(), n.Op()
	comparison, isComparison := comparisons[op]
	switch position := f.Position(n); {
	case op == expr.With:
		f.exclude(n)
		return nil
	case position != NoName:
		f.notePath(n, position)
		return []Source{{Name: position, place: n}}
	case !hasNames(n) && op != expr.Keeps:
		return f.constants(n)
	case isComparison:
		left := f.sources(n.Arg(0))
		for _, right := range n.Args()[1:] {
			f.compare(n, comparison, left, f.sources(right))
		}
		return truths
	case op == expr.In:
		f.search(n, f.sources(n.Arg(0)), n.Arg(1))
		return truths
	case op == expr.And || op == expr.Or || slices.Contains(f.Guarantees.Logic, name):
		return withoutRepeats(slices.Concat(truths, f.conditions(n.Args()...)))
	case op == expr.Keeps || op == expr.Not || op == expr.Truthy:
		f.conditions(n.Args()...)
		return truths
	case op == expr.Coalesce:
		return f.allSources(n.Args()...)
	case name == "if":
		f.conditions(n.Arg(0))
		return f.allSources(n.Args()[1:]...)
	case name == "defined":
		f.allSources(n.Args()...)
		return truths
	case slices.Contains(f.Guarantees.TypeTests, name):
		f.allSources(n.Args()...)
		return []Source{nothing}
	case name == "length":
		return f.measure(n, dialects.UseLength)
	case name == "count":
		return f.measure(n, dialects.UseCount)
	}
	operands := f.allSources(n.Args()...) // Their constants are still worth trying.
	f.exclude(n)
	return operands
}

func hasNames(n *expr.Node) bool { return n.ReadsRecord() || n.Parameters() != nil }

var calleeWords = regexp.MustCompile(`\w+`)

// checkCallee is for a call that a field of the same name would hide.
func (f *follower) checkCallee(n *expr.Node) {
	for _, word := range calleeWords.FindAllString(n.Callee(), -1) {
		if f.Position(expr.NewField(word)) != NoName {
			f.exclude(n)
		}
	}
}

func (f *follower) allSources(operands ...*expr.Node) (all []Source) {
	for _, operand := range operands {
		all = append(all, f.sources(operand)...)
	}
	return withoutRepeats(all)
}

// withoutRepeats keeps each constant once, so that a chain of tests has only three truths.
func withoutRepeats(sources []Source) []Source {
	isKept := map[*expr.Node]bool{}
	return slices.DeleteFunc(sources, func(s Source) bool {
		isRepeat := s.Constant != nil && isKept[s.Constant]
		isKept[s.Constant] = true
		return isRepeat
	})
}

// noteUse notes an operation wherever a name among its operands is written. One place is enough.
func (f *follower) noteUse(part *expr.Node, use dialects.Use, x, y Source) {
	place := x.place
	if x.Name == NoName {
		place = y.place
	}
	f.Uses[place] = append(f.Uses[place], Use{part, use, x, y})
}

// notePath notes each step from the root of a path.
func (f *follower) notePath(n *expr.Node, position int) {
	f.Uses[n] = slices.Clip(f.Uses[n]) // So that the place is known, even if it has no use.
	for part := f.Space[position]; part.Parent != paths.NoParent; part = f.Space[part.Parent] {
		parent := Source{Written: f.Space[part.Parent].Node, Name: part.Parent, place: n}
		f.noteUse(n, dialects.UsePart, parent, constant(expr.NewLiteral(part.Key)))
	}
}

func (f *follower) conditions(operands ...*expr.Node) []Source {
	all := f.allSources(operands...)
	for _, s := range all {
		if s.Name != NoName && !s.isLength && !f.isTested[s.place] {
			f.isTested[s.place] = true
			f.noteUse(expr.New(expr.Truthy, s.place), dialects.UseTruthy, s, nothing)
		}
	}
	return all
}

func (f *follower) measure(n *expr.Node, use dialects.Use) []Source {
	found := f.allSources(n.Args()...)
	for i, s := range found {
		switch {
		case s.Name == NoName:
			found[i] = nothing
		case s.isLength:
			f.exclude(n)
		default:
			f.noteUse(n, use, s, nothing)
			f.Names[s.Name].needLength(1)
			found[i].isLength = true
		}
	}
	return found
}

func (f *follower) compare(part *expr.Node, use dialects.Use, left, right []Source) {
	for _, x := range left {
		for _, y := range right {
			f.meet(part, use, x, y)
		}
	}
}

// meet notes that two values are compared.
func (f *follower) meet(part *expr.Node, use dialects.Use, x, y Source) {
	name, other := x, y
	if name.Name == NoName {
		name, other = y, x
	}
	switch {
	case name.Name == NoName:
		return
	case other.Constant != nil && name.isLength:
		f.cutLengths(part, f.Names[name.Name], other.Constant)
		return
	case other.isDerived() || name.isLength || other.isLength:
		f.exclude(part)
		return
	case other.Name != NoName:
		f.join(name.Name, other.Name, use != dialects.UseOrder)
	case !other.isListed:
		g := f.Names[name.Name].Group
		g.Cuts = append(g.Cuts, other.Constant)
	}
	f.noteUse(part, use, x, y)
}

// cutLengths gives a name arrays that are shorter than a constant, as long, and longer.
func (f *follower) cutLengths(part *expr.Node, name *Name, constant *expr.Node) {
	for _, v := range append(f.converted(constant), constant.Value()) {
		switch length := math.Floor(v.Float()); {
		case math.IsInf(length, 0):
		case length > maxLength:
			f.obstructByLength(part)
		case length >= 0:
			name.needLength(int(length)-1, int(length), int(length)+1)
		}
	}
}

// search notes that "in" looks for some values in a list.
func (f *follower) search(part *expr.Node, wanted []Source, list *expr.Node) {
	if list.Op() == expr.Array {
		f.compare(part, dialects.UseIs, wanted, f.allSources(list.Args()...))
		return
	}
	for _, y := range f.sources(list) {
		for _, x := range wanted {
			switch kind := valueOf(y.Constant).Kind(); {
			case y.Name == NoName && (x.Name == NoName || (y.Constant != nil && kind == core.KindNull)):
			case kind == core.KindArray:
				f.searchConstant(part, x, y)
			case y.Name == NoName || y.isLength || x.isLength || x.isDerived():
				f.exclude(part)
			default: // A scalar may count as a list of itself, so the two also meet.
				f.meet(part, dialects.UseIn, x, y)
				name := f.Names[y.Name]
				name.wanted, name.IsInspected = append(name.wanted, x), true
			}
		}
	}
}

func (f *follower) searchConstant(part *expr.Node, x, list Source) {
	var scalars []core.Value
	for item := range list.Constant.Value().Items() {
		y := constant(expr.NewLiteral(item))
		if y.Written, y.isListed = y.Constant, item.Depth() == 0; y.isListed {
			scalars = append(scalars, item)
		}
		f.meet(part, dialects.UseIs, x, y)
	}
	if !x.isLength {
		g := f.Names[x.Name].Group
		g.lists = append(g.lists, scalars)
	}
}

// constants returns the value of an expression that has no names, or nothing if it has none.
func (f *follower) constants(n *expr.Node) []Source {
	if n.Op() == expr.Cast && n.Type() == expr.TypeDatetime {
		n = expr.New(expr.Datetime, n.Arg(0))
	}
	switch op := n.Op(); {
	case op == expr.Literal:
		return []Source{constant(n)}
	case op == expr.Datetime:
		if n.Arg(0).Op() == expr.Literal {
			return []Source{constant(n)}
		}
	case op == expr.Regex || op == expr.Function: // It is worth trying, but nothing stands for those unlike it.
		f.exclude(n)
		return []Source{constant(n)}
	case f.Dialect != nil:
		result, err := f.Dialect.Evaluate(n)
		// One that fails by itself may not fail in its place, which matters only beside a name.
		if err == nil && (!result.CanAsk() || (result.Status() == dialects.Refused && !hasNames(f.Tree))) {
			return nil
		}
		if err == nil && result.Status() == dialects.Answered && f.survivesOutput(result) {
			return []Source{constant(expr.NewLiteral(result.Value))}
		}
	}
	f.exclude(n)
	return f.allSources(n.Args()...)
}

// survivesOutput reports whether a computed value surely compares as the literal that it is output as.
func (f *follower) survivesOutput(computed dialects.Result) bool {
	v := computed.Value
	literal, err := f.Dialect.Evaluate(expr.NewLiteral(v))
	return err == nil && literal.Type == computed.Type && v.Depth() == 0 && !IsPast53Bits(v) && !HasDisputedOrder(v)
}

func valueOf(n *expr.Node) core.Value {
	if n == nil {
		return core.Null()
	}
	return n.Value()
}
