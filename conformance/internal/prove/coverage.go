package prove

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance/internal/classes"
	"github.com/typelens/typelens/conformance/internal/diagram"
	"github.com/typelens/typelens/conformance/internal/typeset"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

// This file finds the cases in which a representative may not stand for its class: the dialect does not
// vouch for an operation there, or the representatives are not enough for all the terms at once.

// operand is a class, with what the partition knows of its name.
type operand struct {
	dialects.Class
	name   *classes.Name // Nil for a constant.
	isOpen bool          // Whether its parts are names of their own.
}

func (e *evaluation) operand(s classes.Source, choice int) operand {
	if s.Name == classes.NoName {
		return operand{Class: e.Class(s, choice)}
	}
	return operand{e.Class(s, choice), e.Names[s.Name], e.Space[s.Name].Choices[choice].Open}
}

func (x operand) isInspected() bool {
	return x.name != nil && x.name.IsInspected && x.Value().Depth() > 0 && !x.IsSingle
}

// obstaclesAt is the diagram of the first obstacle in what is done to a path, at one place where it is written.
func (e *evaluation) obstaclesAt(place *expr.Node) diagram.Node {
	uses, isKnown := e.Uses[place]
	if !isKnown {
		return diagram.Leaf(e.obstacleOf("A proof does not cover " + classes.Shown(place)))
	}
	all := diagram.Leaf(0)
	for _, use := range uses {
		if uncovered := e.obstaclesTo(use); uncovered != diagram.Leaf(0) {
			all = e.store.Combine(all, uncovered, func(first, second int) int { return cmp.Or(first, second) })
		}
	}
	return all
}

func (e *evaluation) obstaclesTo(use classes.Use) diagram.Node {
	byTypes := map[[2]typeset.Set]int{}
	leaf := func(first, second int) diagram.Node {
		x, y := e.operand(use.X, first), e.operand(use.Y, second)
		if e.isVouchedFor(use.Kind, x, y) {
			return diagram.Leaf(0)
		}
		types := [2]typeset.Set{typeset.Of(x.Sample), typeset.Of(y.Sample)}
		if byTypes[types] == 0 {
			byTypes[types] = e.obstacleOf(e.describe(use, types))
		}
		return diagram.Leaf(byTypes[types])
	}
	each := func(name int, child func(choice int) diagram.Node) diagram.Node {
		if name == classes.NoName {
			return child(0)
		}
		return e.store.Branch(name, child)
	}
	a, b := use.X.Name, use.Y.Name
	switch {
	case a == b:
		return each(a, func(choice int) diagram.Node { return leaf(choice, choice) })
	case a == classes.NoName || b == classes.NoName:
	case !e.store.Spend(len(e.Space[a].Choices) * len(e.Space[b].Choices) * runWork / 4):
		return diagram.Leaf(0) // It stops before it starts.
	case e.store.IsBefore(b, a):
		return each(b, func(j int) diagram.Node { return each(a, func(i int) diagram.Node { return leaf(i, j) }) })
	}
	return each(a, func(i int) diagram.Node { return each(b, func(j int) diagram.Node { return leaf(i, j) }) })
}

func (e *evaluation) describe(use classes.Use, types [2]typeset.Set) string {
	var where []string
	for i, s := range [...]classes.Source{use.X, use.Y} {
		if s.Name != classes.NoName {
			nouns, _ := types[i].Nouns(types[i])
			where = append(where, classes.Shown(e.Space[s.Name].Node)+" is "+nouns[0])
		}
	}
	return fmt.Sprintf("In %s, a proof does not cover %s where %s",
		e.Dialect.Info().Language, classes.Shown(use.Part), strings.Join(slices.Compact(where), " and "))
}

func (p *Proof) obstacleOf(text string) int {
	if !slices.Contains(p.obstacles, text) {
		p.obstacles = append(p.obstacles, text)
	}
	return slices.Index(p.obstacles, text)
}

// withRiskOf gives the whole an obstacle where a part may fail, as a parameter's value may decide whether it runs.
func (e *evaluation) withRiskOf(whole, part int) int {
	obstacle := cmp.Or(e.states[whole].obstacle, e.states[part].obstacle)
	if obstacle == 0 && e.states[part].outcome.Status() == dialects.Refused {
		language := e.Dialect.Info().Language
		obstacle = e.obstacleOf("In " + language + ", a proof does not cover a part that fails beside a parameter")
	}
	return e.stateOf(e.states[whole].outcome, obstacle)
}

// outputObstacle is for a result that is a container, or JSON text in place of one. If other tests
// look inside the name that it came from, its representatives do not show all that it can be.
func (e *evaluation) outputObstacle(result core.Value) int {
	text := result.Text()
	isContainer := classes.IsFull(result) || strings.HasPrefix(text, "[") || strings.HasPrefix(text, "{")
	for i := 0; i < len(e.Names) && isContainer; i++ {
		name := e.Names[i]
		isCompared := len(name.Group.Members) > 1 || slices.ContainsFunc(name.Group.Cuts, isFullNode)
		if name.IsOutput && (name.IsInspected || (isCompared && e.looksInside())) {
			return e.obstacleOf("A proof does not cover a result that is all of " + classes.Shown(e.Space[i].Node))
		}
	}
	return 0
}

func isFullNode(n *expr.Node) bool   { return classes.IsFull(n.Value()) }
func isFullObject(v core.Value) bool { return v.Kind() == core.KindObject && v.Len() > 0 }

func (e *evaluation) looksInside() bool {
	return e.Guarantees.Containers != dialects.ContainersUnopened
}

func (e *evaluation) isVouchedFor(use dialects.Use, x, y operand) bool {
	isComparison := use == dialects.UseEqual || use == dialects.UseIs || use == dialects.UseOrder
	if except := e.Guarantees.Except; except != nil {
		if except(use, x.Class, y.Class) || (isComparison && except(use, y.Class, x.Class)) {
			return false
		}
	}
	switch areNames := x.name != nil && y.name != nil; {
	case use == dialects.UsePart:
		isCharacter := e.Guarantees.IndexesStrings && x.Varies(core.KindString) && y.Value().IsNumber()
		return !isCharacter || x.name.HasCharacters
	case !isComparison && use != dialects.UseIn:
		return true
	case areNames && classes.IsPast53Bits(x.Value()) && e.disputes.largeNumbers:
		return false
	case use == dialects.UseIn:
		isDeep := classes.IsFull(x.Value()) && classes.IsFull(y.Value()) && e.looksInside()
		return !y.isOpen && (!isDeep || (!x.isInspected() && !e.disputes.containers))
	}
	return e.coversComparison(use == dialects.UseOrder, x, y) && e.coversComparison(use == dialects.UseOrder, y, x)
}

// coversComparison reports whether the representatives show every way in which all terms can compare x and y.
func (e *evaluation) coversComparison(isOrdering bool, x, y operand) bool {
	if x.name == nil {
		return true // It is decided the other way round.
	}
	a, b, group := x.Value(), y.Value(), x.name.Group
	switch {
	case a.Kind() == core.KindString && b.Kind() == core.KindString:
		return !isOrdering || !e.disputes.strings || !mayBeDisputed(x) || !mayBeDisputed(y)
	case a.Depth() == 0 || !e.looksInside():
		return true
	case a.Kind() != b.Kind(): // A container may be compared as its text, and only the plain ones' texts are cuts.
		return e.Guarantees.Converts == nil || !x.isInspected() || y.name == nil || b.Kind() != core.KindString
	case b.Len() == 0 && y.name == nil, !isOrdering && (a.Len() == 0 || b.Len() == 0):
		return true
	case x.isInspected():
		return false
	case isOrdering && a.Kind() == core.KindObject: // There is no object for each gap between two.
		return !slices.ContainsFunc(group.Cuts, func(cut *expr.Node) bool { return isFullObject(cut.Value()) }) &&
			!e.disputes.containers
	case !isOrdering && y.name == nil: // Only a variant of the constant can equal it.
		ignoresShape := e.Guarantees.Containers == dialects.ContainersByPrefix
		return !ignoresShape || !kit.AnyPart(b, core.HasObject, isFullObject) || !e.disputes.containers
	}
	return !e.disputes.containers
}

func mayBeDisputed(x operand) bool { return !x.IsSingle || classes.HasDisputedOrder(x.Value()) }

// disputes says on which values two terms follow orders of their own. The representatives are enough for any one.
type disputes struct{ largeNumbers, strings, containers bool }

func disputesOf(terms []classes.Term) (found disputes) {
	for _, first := range terms {
		for _, second := range terms {
			g, h := first.Guarantees, second.Guarantees
			isOneLanguage := first.Dialect.Info().Language == second.Dialect.Info().Language
			isOneOrder := isOneLanguage && g.Containers == h.Containers
			bothOpen := g.Containers != dialects.ContainersUnopened && h.Containers != dialects.ContainersUnopened
			found.containers = found.containers || (bothOpen && !isOneOrder)
			found.strings = found.strings || g.Strings != h.Strings
			found.largeNumbers = found.largeNumbers ||
				(g.Numbers == dialects.NumbersExactly && h.Numbers == dialects.NumbersAsDecimals)
		}
	}
	return found
}
