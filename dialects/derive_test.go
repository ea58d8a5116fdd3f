package dialects_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/internal/testkit"
	"github.com/typelens/typelens/mistql"
)

var mine = &dialects.Rule{ID: "mine", Reason: "Mine"}

func outcome(t *testing.T, d *dialects.Dialect, text string) string {
	t.Helper()
	return testkit.Outcome(t, d, expr.MustParse(text))
}

func everyDialect() []*dialects.Dialect { return append(builtin.All(), builtin.Familiar()...) }

// foundations has, for each, a way to make it refuse and count its calls, and a way to remove it.
var foundations = map[string]struct {
	refuse func(s *dialects.Semantics, called *bool)
	remove func(s *dialects.Semantics)
}{
	"Equal": {
		func(s *dialects.Semantics, called *bool) {
			s.Equal = func(_, _ core.Value) dialects.Outcome { return refuseOnce(called) }
		},
		func(s *dialects.Semantics) { s.Equal = nil },
	},
	"Compare": {
		func(s *dialects.Semantics, called *bool) {
			s.Compare = func(expr.Op, core.Value, core.Value) dialects.Outcome { return refuseOnce(called) }
		},
		func(s *dialects.Semantics) { s.Compare = nil },
	},
	"Truthy": {
		func(s *dialects.Semantics, called *bool) {
			s.Truthy = func(core.Value) dialects.Outcome { return refuseOnce(called) }
		},
		func(s *dialects.Semantics) { s.Truthy = nil },
	},
	"Order": {
		func(s *dialects.Semantics, called *bool) {
			s.Order = func(_, _ core.Value) int { return refuseOnce(called).Value.Len() }
		},
		func(s *dialects.Semantics) { s.Order = nil },
	},
}

func refuseOnce(called *bool) dialects.Outcome {
	*called = true
	return mine.Refuses()
}

// Whatever calls a foundation passes on its refusal, and is found unsupported before it runs if the foundation is gone.
func TestWhatIsBuiltOnAFoundationFollowsIt(t *testing.T) {
	questions := testkit.Expressions(4000)
	for _, d := range everyDialect() {
		for name, foundation := range foundations {
			var called bool
			refusing := d.Derive("refusing", func(s *dialects.Semantics) { foundation.refuse(s, &called) })
			without := d.Derive("without", foundation.remove)
			for _, n := range questions {
				called = false
				got := testkit.Outcome(t, refusing, n)
				if !called {
					continue
				}
				if name != "Order" { // It has no way to refuse.
					require.Contains(t, []string{"error", "unsupported"}, got, "%s, whose %s refuses: %v", d, name, n)
				}
				body, _, _ := n.Body()
				_, err := without.CompileTree(body)
				require.ErrorIs(t, err, errors.ErrUnsupported, "%s, with no %s: %v", d, name, n)
			}
		}
	}
}

func TestAReplacementNeedsNoFoundation(t *testing.T) {
	d := cozo.Shipped().Derive("d", func(s *dialects.Semantics) { s.Order, s.Distinct = nil, mine.Gives })
	assert.Equal(t, "[1, 1]", outcome(t, d, `distinct([1, 1])`))
	assert.Equal(t, "unsupported", outcome(t, d, `sort([])`))
}

func TestAnOperationThatDoesNotSayWhatItCallsGetsNoMadeUpAnswer(t *testing.T) {
	base := dialects.Define(dialects.Info{Name: "base"}, func(s *dialects.Semantics) {
		s.Equal = func(a, b core.Value) dialects.Outcome { return mine.GivesBool(a.Int() == b.Int()) }
		s.Order = func(a, b core.Value) int { return int(a.Int() - b.Int()) }
		s.Is = func(a, b core.Value) dialects.Outcome { return s.Equal(a, b) }
		s.Subtract = func(a, b core.Value) dialects.Outcome { return mine.Gives(core.Int(int64(s.Order(a, b)))) }
	})
	bare := base.Derive("bare", func(s *dialects.Semantics) { s.Equal, s.Order = nil, nil })
	bare = bare.Derive("again", func(*dialects.Semantics) {})
	assert.Equal(t, "unsupported", outcome(t, bare, `1 is 1`))
	assert.Equal(t, "2", outcome(t, bare, `3 - 1`))
}

func TestAShortCircuitDoesNotOutliveItsOperation(t *testing.T) {
	threeValued := genji.Shipped().Derive("sql", func(s *dialects.Semantics) {
		s.And = func(a, b core.Value) dialects.Outcome {
			if a.IsNull() && b.Bool() {
				return mine.Gives(a)
			}
			return mine.GivesBool(a.Bool() && b.Bool())
		}
	})
	for _, d := range []*dialects.Dialect{threeValued, threeValued.Derive("again", func(*dialects.Semantics) {})} {
		for question, want := range map[string]string{
			`null && true`:           "null",
			`null && ("x" as int)`:   "error",
			`false && ("x" as int)`:  "false",
			`true || ("x" as int)`:   "true",
			`keeps(!(null && true))`: "true",
		} {
			assert.Equal(t, want, outcome(t, d, question), question)
		}
		assert.Equal(t, "null <nil>", fmt.Sprint(d.Apply(expr.And, core.Null(), core.Bool(true))))
	}
	own := threeValued.Derive("own", func(s *dialects.Semantics) {
		s.ShortCircuit = func(_ expr.Op, left core.Value) (dialects.Outcome, bool) { return mine.Gives(left), true }
	})
	assert.Equal(t, "7", outcome(t, own, `7 && true`))
}

func TestAnAndOrOrSetAfterTheKitsLogicIsAsIfDerived(t *testing.T) {
	logic := func(s *dialects.Semantics) {
		s.Truthy = func(x core.Value) dialects.Outcome { return mine.GivesBool(!x.IsNull() && x.String() != "false") }
		s.Negate = func(core.Value) dialects.Outcome { return mine.Refuses() }
		kit.Build(s, "kit").Logic()
	}
	change := func(s *dialects.Semantics) {
		and := s.And
		s.Or = func(_, b core.Value) dialects.Outcome { return mine.Gives(b) }
		s.And = func(a, b core.Value) dialects.Outcome {
			if b.IsNull() {
				return mine.Gives(b)
			}
			return and(a, b)
		}
	}
	defined := dialects.Define(dialects.Info{Name: "defined"}, func(s *dialects.Semantics) { logic(s); change(s) })
	for _, d := range []*dialects.Dialect{defined, dialects.Define(dialects.Info{Name: "base"}, logic).Derive("d", change)} {
		testkit.Equations(t, d, `
			0 || 1 ⇒ 1
			true || 2 ⇒ 2
			true || -(1) ⇒ error
			false && null ⇒ null
			false && true ⇒ false
			false && -(1) ⇒ false`)
	}
}

func TestAReplacementOfLogicNeedNotDifferOnOrdinaryOperands(t *testing.T) {
	d := groq.Shipped().Derive("d", func(s *dialects.Semantics) {
		usual := s.Coalesce
		s.Coalesce = func(a, b core.Value) dialects.Outcome {
			if a.Text() == "N/A" || b.Text() == "override" {
				return mine.Gives(b)
			}
			return usual(a, b)
		}
	})
	assert.Equal(t, `[2.0, "override", 1.0]`, outcome(t, d, `["N/A" ?? 2, 1 ?? "override", 1 ?? 2]`))
}

func TestAnOrSetAfterTheKitsLogicMayDifferForOneLeftOperand(t *testing.T) {
	d := dialects.Define(dialects.Info{Name: "d"}, func(s *dialects.Semantics) {
		s.Truthy = func(x core.Value) dialects.Outcome { return mine.GivesBool(!x.IsNull()) }
		kit.Build(s, "d").Logic()
		or := s.Or
		s.Or = func(a, b core.Value) dialects.Outcome {
			if a.Text() == "N/A" {
				return mine.Gives(b)
			}
			return or(a, b)
		}
	})
	assert.Equal(t, `[2, true]`, outcome(t, d, `["N/A" || 2, "other" || 2]`))
}

func TestAnOperationMayRelyOnItsShortCircuit(t *testing.T) {
	base := dialects.Define(dialects.Info{Name: "base"}, func(s *dialects.Semantics) {
		s.Negate = func(core.Value) dialects.Outcome { panic("it is not evaluated") }
		s.ShortCircuit = func(op expr.Op, left core.Value) (dialects.Outcome, bool) {
			return mine.Gives(left), left.Bool() == (op == expr.Or)
		}
		s.And = func(_, b core.Value) dialects.Outcome { return mine.Gives(b) }
		s.Or = func(a, b core.Value) dialects.Outcome {
			if early, decided := s.ShortCircuit(expr.Or, a); decided {
				return early
			}
			return mine.Gives(b)
		}
	})
	same := base.Derive("same", func(*dialects.Semantics) {})
	assert.Equal(t, `[0, true, 2]`, outcome(t, same, `[0 && -(1), true || -(1), true && 2]`))
}

func TestAChangeNeedNotExpectTheSampleValues(t *testing.T) {
	d := genji.Shipped().Derive("d", func(s *dialects.Semantics) {
		s.Truthy = func(x core.Value) dialects.Outcome { return mine.GivesBool(x.Text()[0] == 'y') }
	})
	assert.Equal(t, `[true, false]`, outcome(t, d, `["no" || "yes", "no" && "yes"]`))
}

func TestEagerDoesNotOutliveItsOperation(t *testing.T) {
	const note = "evaluates its right side even"
	d := cozo.Shipped().Derive("d", func(s *dialects.Semantics) { s.And = s.Coalesce })
	_, err := d.Eval(`false && 1 + null`)
	require.Error(t, err)
	assert.NotContains(t, err.Error(), note)
	_, err = d.Eval(`true || 1 + null`)
	assert.ErrorContains(t, err, note)
}

func TestApplyHeedsEveryHook(t *testing.T) {
	isSum := func(n *expr.Node) bool { return n.Op() == expr.Add || n.Op() == expr.Equal }
	for want, hook := range map[string]func(*dialects.Semantics){
		"null": func(s *dialects.Semantics) {
			s.Check = func(n *expr.Node) *dialects.Rule {
				return map[bool]*dialects.Rule{true: {Status: dialects.Unsupported}}[isSum(n)]
			}
		},
		"1": func(s *dialects.Semantics) {
			s.Special = func(n *expr.Node, eval func(*expr.Node) dialects.Outcome) (dialects.Outcome, bool) {
				return eval(n.Arg(0)), isSum(n)
			}
		},
		"2": func(s *dialects.Semantics) {
			s.Plan = func(*expr.Node) dialects.Plan {
				return dialects.Plan{Operation: dialects.Binary(func(_, b core.Value) dialects.Outcome { return mine.Gives(b) })}
			}
		},
	} {
		var fromScratch dialects.Semantics
		derived := cozo.Shipped().Derive("derived", func(s *dialects.Semantics) {
			hook(s)
			fromScratch = dialects.Semantics{Add: s.Add, Equal: s.Equal, Compare: s.Compare, Order: s.Order, UsualScalars: true}
			hook(&fromScratch)
		})
		for _, d := range []*dialects.Dialect{derived, dialects.New("new", fromScratch)} {
			evaluated, _ := d.Eval(`1 + 2`)
			applied, _ := d.Apply(expr.Add, core.Int(1), core.Int(2))
			equal, _ := d.Equal(core.Int(1), core.Int(2))
			assert.Equal(t, []string{want, want, want}, []string{evaluated.String(), applied.String(), equal.String()}, d)
		}
	}
}

func TestAChangeCanWrapSpecialAndEvaluateATreeOfItsOwn(t *testing.T) {
	for _, base := range []*dialects.Dialect{groq.Shipped(), mistql.Shipped()} {
		d := base.Derive("d", func(s *dialects.Semantics) {
			usual := s.Special
			s.Special = func(n *expr.Node, eval func(*expr.Node) dialects.Outcome) (dialects.Outcome, bool) {
				if n.Op() == expr.Negate {
					return eval(expr.New(expr.Add, n.Arg(0), expr.NewField("b"))), true
				}
				return usual(n, eval)
			}
		})
		program, err := d.Compile(`-a == 3`)
		require.NoError(t, err)
		assert.Equal(t, "true <nil>", fmt.Sprint(program.KeepsJSON([]byte(`{"a": 1, "b": 2}`))))
	}
}

func TestADerivedEqualIsAskedAboutIdenticalItemsToo(t *testing.T) {
	for _, base := range []*dialects.Dialect{mistql.Shipped(), cozo.Shipped(), genji.Shipped()} {
		d := base.Derive("picky", func(s *dialects.Semantics) {
			usual := s.Equal
			s.Equal = func(a, b core.Value) dialects.Outcome {
				if a.Depth() == 0 {
					return dialects.Outcome{Value: core.Bool(false)}
				}
				return usual(a, b)
			}
		})
		for _, question := range []string{`[1] == [1]`, `[2.5] == [2.5]`, `[true] == [true]`, `{"k": "a"} == {"k": "a"}`} {
			assert.Equal(t, "false", outcome(t, d, question), "%s: %s", base, question)
		}
	}
}

func TestAChangeMayCallTheOperationsThatItIsGiven(t *testing.T) {
	d := groq.Shipped().Derive("constant", func(s *dialects.Semantics) {
		opposite := s.Not(s.And(core.Bool(true), core.Bool(true)).Value)
		s.Or = func(_, _ core.Value) dialects.Outcome { return opposite }
	})
	testkit.Equations(t, d, `[true || true, true && true] ⇒ [false, true]`)
}

func TestAPlanThatWrapsAnotherOnlyIfThereIsOneApplies(t *testing.T) {
	answer := dialects.Binary(func(_, _ core.Value) dialects.Outcome { return dialects.Outcome{Value: core.Bool(true)} })
	d := groq.Shipped().Derive("planned", func(s *dialects.Semantics) {
		if plan := s.Plan; plan != nil {
			s.Plan = func(n *expr.Node) dialects.Plan {
				if n.Op() == expr.Multiply {
					return dialects.Plan{Operation: answer}
				}
				return plan(n)
			}
		}
	})
	testkit.Equations(t, d, `2 * 3 ⇒ true`)
}

func TestOnlyLogicIsKnownToSurviveADerive(t *testing.T) {
	var derived *dialects.Semantics
	d := groq.Shipped().Derive("derived", func(s *dialects.Semantics) { derived = s })
	testkit.Equations(t, d, `!true ⇒ false`)
	assert.True(t, derived.MayBeReplaced(expr.Add))
	assert.False(t, derived.MayBeReplaced(expr.And))
	assert.False(t, new(dialects.Semantics).MayBeReplaced(expr.Add))
}
