package genji_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/internal/testkit"
)

func TestAChangeReachesWhatIsBuiltOnIt(t *testing.T) {
	refusal := &dialects.Rule{ID: "strict", Reason: "Refused", Status: dialects.Refused}
	seven := func(_, _ core.Value) dialects.Outcome { return dialects.Outcome{Value: core.Int(7)} }
	for name, c := range map[string]struct {
		change    func(*dialects.Semantics)
		want      string
		questions []string
	}{
		"Equal refuses mixed types": {
			func(s *dialects.Semantics) {
				equal := s.Equal
				s.Equal = func(a, b core.Value) dialects.Outcome {
					if a.Kind() != b.Kind() {
						return refusal.Refuses()
					}
					return equal(a, b)
				}
			},
			"error",
			[]string{`1 in ["a"]`, `1 is "a"`, `[1] == ["a"]`, `{"k": [1]} != {"k": ["a"]}`, `distinct([1, "a"])`},
		},
		"Compare refuses": {
			func(s *dialects.Semantics) {
				s.Compare = func(expr.Op, core.Value, core.Value) dialects.Outcome { return refusal.Refuses() }
			},
			"error",
			[]string{`1 in 0 .. 2`, `min([1, 2])`, `max([1, 2])`},
		},
		"Truthy refuses": {
			func(s *dialects.Semantics) { s.Truthy = func(core.Value) dialects.Outcome { return refusal.Refuses() } },
			"error",
			[]string{`!1`, `1 && 1`, `0 || 1`, `keeps(a) with {"a": []}`},
		},
		"no Equal": {
			func(s *dialects.Semantics) { s.Equal = nil },
			"unsupported",
			[]string{`1 in []`, `null is null`, `distinct([1])`},
		},
		"no Compare": {
			func(s *dialects.Semantics) { s.Compare = nil },
			"unsupported",
			[]string{`1 in 0 .. 2`, `min([1])`, `max([1])`},
		},
		"no Order": {
			func(s *dialects.Semantics) { s.Order = nil },
			"unsupported",
			[]string{`sort([1])`, `sort([1], desc)`, `distinct([1, 2, 3])`},
		},
		"no Truthy": {
			func(s *dialects.Semantics) { s.Truthy = nil },
			"unsupported",
			[]string{`!1`, `1 && 1`, `1 || 1`, `keeps(1)`},
		},
		"another And": {func(s *dialects.Semantics) { s.And = seven }, "7", []string{`null && true`}},
		"another Get": {
			func(s *dialects.Semantics) { s.Get = seven },
			"7",
			[]string{`[1][0]`, `a.b.c with {}`},
		},
	} {
		derived := genji.Shipped().Derive(name, c.change)
		for _, question := range c.questions {
			assert.Equal(t, c.want, testkit.Outcome(t, derived, expr.MustParse(question)), "%s: %s", name, question)
		}
	}
}
