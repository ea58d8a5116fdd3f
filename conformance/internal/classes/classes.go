// Package classes splits the values of each name into classes that some expressions cannot tell apart, and picks
// representatives for them. Where an expression is beyond that, the representatives are still values worth trying.
package classes

import (
	"errors"
	"fmt"
	"slices"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/conformance/internal/typeset"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/paths"
)

// The limits. Past the first there is an error, and past any other an obstacle.
const (
	maxNames    = 256    // With the parents on their paths.
	maxCompared = 16     // The names that are compared with each other.
	maxLength   = 1000   // An index, or a length that is compared.
	maxVariants = 64     // The ways to write the numbers in one array or object as ints and as floats.
	maxContents = 10_000 // The arrays for a name that "in" looks into.
)

var errNoCase = errors.New(
	"no record can meet all the assumptions: a path that has a value needs a parent that holds it")

// Term is a side, with what its dialect vouches for.
type Term struct {
	search.Side
	Dialect    *dialects.Dialect // Nil if it vouches for nothing.
	Guarantees dialects.Guarantees
}

func termOf(side search.Side) Term {
	if d, isLocal := side.Answerer.(*dialects.Dialect); isLocal {
		if guarantees, vouches := d.Guarantees(); vouches {
			return Term{side, d, guarantees}
		}
	}
	return Term{Side: side}
}

// Partition has the classes of the names in some terms.
type Partition struct {
	// Space has a representative for every class. The first choice of a part is its absence, even if that is
	// assumed away; it is also its choice wherever its parent does not hold it.
	Space search.Space
	Names []*Name // By position in the space.
	Terms []Term
	// Uses has, for each place where a name is written, what is done to its value there.
	Uses map[*expr.Node][]Use
	// Obstacle says why the representatives do not stand for all values, or is empty if they do.
	Obstacle string

	paths paths.Set
}

// Name is what is known of a name, beside its choices.
type Name struct {
	Types typeset.Set // Those that it may have.
	Group *Group
	// IsInspected says that its length, its items or its parts are read, so its containers are chosen for that.
	IsInspected   bool
	HasCharacters bool // Whether its strings have every mix of characters that its indexes call for.
	IsOutput      bool // Whether its value can be the result.

	parts    []int    // The names that its keys and indexes select.
	wanted   []Source // What "in" looks for in it.
	lengths  []int    // Those of the arrays that it needs, if its length or an index is read.
	holders  int      // Its open containers are among this many first choices.
	isSingle []bool   // By choice.
}

// Of returns the classes of the names in some terms.
func Of(assumed typeset.Assumptions, sides ...search.Side) (*Partition, error) {
	trees := mapped(sides, func(side search.Side) *expr.Node { return side.Tree })
	if slices.ContainsFunc(trees, func(tree *expr.Node) bool { return tree.Depth() > core.MaxDepth }) {
		return nil, core.ErrTooDeep
	}
	p := &Partition{Uses: map[*expr.Node][]Use{}, Terms: mapped(sides, termOf), paths: paths.SetOf(trees...)}
	if len(p.paths.List) > maxNames+1 { // The record does not count.
		return nil, fmt.Errorf("the expressions have %d names, and the limit is %d: compare them in parts",
			len(p.paths.List)-1, maxNames)
	}
	for i, path := range p.paths.List {
		p.Space = append(p.Space, search.Name{Path: path})
		p.Names = append(p.Names, &Name{Types: assumed.Of(path.Node), Group: &Group{Members: []int{i}}})
		if path.Parent != paths.NoParent {
			p.Names[path.Parent].parts = append(p.Names[path.Parent].parts, i)
		}
	}
	for _, term := range p.Terms {
		p.follow(term)
	}
	p.choose()
	if !p.hasCase() {
		return nil, errNoCase
	}
	return p, nil
}

// hasCase reports whether all the names at once can have types that they may.
func (p *Partition) hasCase() bool {
	canFit := make([]map[bool]bool, len(p.Space)) // Of a name with its parts, by whether its parent holds it.
	for i, name := range slices.Backward(p.Space) {
		canFit[i] = map[bool]bool{}
		for _, choice := range name.Choices {
			cannotFit := func(part int) bool { return !canFit[part][choice.Holds(p.Space[part].Key)] }
			if !slices.ContainsFunc(p.Names[i].parts, cannotFit) {
				canFit[i][true] = canFit[i][true] || p.Fits(i, choice, true)
				canFit[i][false] = canFit[i][false] || p.Fits(i, choice, false)
			}
		}
		if name.Parent == paths.NoParent && !canFit[i][true] {
			return false
		}
	}
	return true
}

// Fits reports whether a name may have a choice. It has a value only if its parent holds it, and then an item has one.
func (p *Partition) Fits(name int, choice search.Choice, isHeld bool) bool {
	switch {
	case p.Names[name].Types&typeset.Of(choice.Node) == 0:
		return false
	case choice.Node == nil:
		return !isHeld || p.Space[name].Key.Kind() == core.KindString
	}
	return isHeld
}

// Allows reports whether a case meets the assumptions.
func (p *Partition) Allows(in ask.Input) bool {
	for i, name := range p.Names {
		if name.Types != typeset.All && name.Types&typeset.At(in, p.Space[i].Node) == 0 {
			return false
		}
	}
	return true
}

// Class returns an operand's class, given the position of its choice if it is a name.
func (p *Partition) Class(operand Source, choice int) dialects.Class {
	if operand.Name == NoName {
		return dialects.Class{Written: operand.Written, Sample: operand.Constant, IsConstant: true, IsSingle: true}
	}
	name, chosen := p.Names[operand.Name], p.Space[operand.Name].Choices[choice]
	return dialects.Class{
		Written: operand.Written, Sample: chosen.Node, IsSingle: name.isSingle[choice],
		Cuts: name.Group.constants, InCycle: name.Group.hasCycle, IsEquated: name.Group.isEquated,
	}
}

// Position returns the place in the space of a path, or NoName if it has none.
func (p *Partition) Position(path *expr.Node) int { return p.paths.Find(path) }

// obstruct keeps the first obstacle.
func (p *Partition) obstruct(format string, arguments ...any) {
	if p.Obstacle == "" {
		p.Obstacle = fmt.Sprintf(format, arguments...)
	}
}

func (p *Partition) exclude(part *expr.Node) { p.obstruct("A proof does not cover %s", Shown(part)) }

// Shown returns a part of an expression, short enough for a sentence.
func Shown(part *expr.Node) string { return display.Shorten(part.String(), 60) }
