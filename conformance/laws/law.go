package laws

import (
	"slices"

	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/conformance/internal/prove"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/conformance/internal/typeset"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

// law is a statement about any one, two or three values.
type law struct {
	name, statement string
	forms           []form
	// judge takes the outcomes of one form's terms, each of which is a value or an error.
	// A case counts only if the law applies to it.
	judge func(o outcomes) (applies, holds bool)
	// shows reports whether a term belongs in a counterexample. If it is nil, they all do.
	shows func(o outcomes, term int) bool
}

// form is one way to test a law.
type form struct {
	terms    []string    // In the notation, about $a, $b and $c.
	excludes typeset.Set // The types that it does not apply to.
	anyOrder bool        // Its terms cover every order, so each set of distinct values is one case.
}

type outcomes []dialects.Outcome

// verdict is the law's judge, as a proof takes it.
func (l law) verdict(o []dialects.Outcome) prove.Verdict {
	switch applies, holds := l.judge(o); {
	case !applies:
		return prove.Skipped
	case holds:
		return prove.Holds
	}
	return prove.Breaks
}

func (f form) applies(space search.Space, c search.Case) bool {
	for name := range c {
		if f.excludes&typeset.Of(space[name].Choices[c[name]].Node) != 0 {
			return false
		}
		if f.anyOrder && name > 0 && c[name-1] >= c[name] {
			return false
		}
	}
	return true
}

// load copies one dialect's outcome for each term. It stops and returns false at one that the dialect cannot evaluate.
func (o outcomes) load(results [][]dialects.Result, dialect int) bool {
	for i := range o {
		if o[i] = results[i][dialect].Outcome; !o[i].CanAsk() {
			return false
		}
	}
	return true
}

func oneForm(terms ...string) []form { return []form{{terms: terms}} }

func isTrue(o dialects.Outcome) bool { return o.Value.Bool() }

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

func sameOutcome(o outcomes) (applies, holds bool) { return true, allSame(o) }

func transitive(o outcomes) (applies, holds bool) { return isTrue(o[0]) && isTrue(o[1]), isTrue(o[2]) }
