package laws

import (
	"slices"

	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// law is a statement about any one, two or three values.
type law struct {
	name, statement string
	forms           []form
	// holds judges the outcomes of one form's terms, each of which is a value or an error.
	holds func(o outcomes) ruling
	// shows says whether a term belongs in a counterexample. If it is nil, they all do.
	shows func(o outcomes, term int) bool
}

// form is one way to try a law.
type form struct {
	terms    []string              // In the notation, about $a, $b and $c.
	admits   func(*expr.Node) bool // Which values it is about; nil for all.
	anyOrder bool                  // Its terms take the values in every order, so a set of different ones is one try.
}

type outcomes = []dialects.Outcome

type ruling uint8

const (
	notApplied ruling = iota
	kept
	broken
)

func (f form) applies(space search.Space, try search.Try) bool {
	for name := range try {
		if f.admits != nil && !f.admits(space.Outline(try, name)) {
			return false
		}
		if f.anyOrder && name > 0 && try[name-1] >= try[name] {
			return false
		}
	}
	return true
}

func (l law) rule(o outcomes) ruling {
	if slices.ContainsFunc(o, func(o dialects.Outcome) bool { return !o.CanAsk() }) {
		return notApplied
	}
	return l.holds(o)
}

// provided rules on a try that counts only if its premise is true.
func provided(premise, conclusion bool) ruling {
	switch {
	case !premise:
		return notApplied
	case conclusion:
		return kept
	}
	return broken
}

func asking(terms ...string) []form { return []form{{terms: terms}} }

func isNumber(n *expr.Node) bool { return n.Value().IsNumber() }

func isNotNull(n *expr.Node) bool { return n.Op() != expr.Literal || !n.Value().IsNull() }

func isTrue(o dialects.Outcome) bool { return o.Value.Bool() }

func isList(o dialects.Outcome) bool {
	_, ok := outcome.Items(o)
	return ok
}

// isMadeOf reports whether a list has the only item of each of the others, in their order.
func isMadeOf(list dialects.Outcome, singles ...dialects.Outcome) bool {
	items, _ := outcome.Items(list)
	return slices.EqualFunc(items, singles, func(item core.Value, single dialects.Outcome) bool {
		only, _ := outcome.Items(single)
		return len(only) == 1 && core.Identical(item, only[0])
	})
}

func allBooleans(list ...dialects.Outcome) bool {
	return !slices.ContainsFunc(list, func(o dialects.Outcome) bool { return o.Value.Kind() != core.KindBool })
}

func allSame(list outcomes) bool {
	return !slices.ContainsFunc(list[1:], func(o dialects.Outcome) bool { return !o.Same(list[0]) })
}

func sameOutcome(o outcomes) ruling { return provided(true, allSame(o)) }

func transitive(o outcomes) ruling { return provided(isTrue(o[0]) && isTrue(o[1]), isTrue(o[2])) }
