package groq_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/internal/testkit"
)

// allGive checks that each question has that outcome once both editions are changed.
func allGive(t *testing.T, want string, change func(*dialects.Semantics), questions ...string) {
	t.Helper()
	for _, d := range testkit.EditionsOf(groq.Documented()) {
		derived := d.Derive("derived", change)
		for _, question := range questions {
			assert.Equal(t, want, testkit.Outcome(t, derived, expr.MustParse(question)), "%s: %s", d, question)
		}
	}
}

var (
	onEqual   = []string{`1 in ["a"]`, `[1] != ["a"]`, `1 is "a"`, `groq::array::intersects([1], ["a"])`}
	onCompare = []string{`1 in 0 .. 2`, `1 in 0 ... 2`}
	onTruthy  = []string{`if(1, 2, 3)`, `groq::select(1, 2)`, `keeps(1) with {}`}
	refusal   = (&dialects.Rule{ID: "derived.refusal", Reason: "It is refused"}).Refuses()
)

func TestADerivedRefusalReachesTheCaller(t *testing.T) {
	allGive(t, "error", func(s *dialects.Semantics) {
		s.Equal = func(_, _ core.Value) dialects.Outcome { return refusal }
	}, onEqual...)
	allGive(t, "error", func(s *dialects.Semantics) {
		s.Truthy = func(core.Value) dialects.Outcome { return refusal }
	}, onTruthy...)
	for _, refusedEnd := range []int64{0, 2} {
		allGive(t, "error", func(s *dialects.Semantics) {
			usual := s.Compare
			s.Compare = func(op expr.Op, x, end core.Value) dialects.Outcome {
				if end.Int() == refusedEnd {
					return refusal
				}
				return usual(op, x, end)
			}
		}, onCompare...)
	}
}

func TestWhatIsBuiltOnARemovedOperationIsUnsupported(t *testing.T) {
	allGive(t, "unsupported", func(s *dialects.Semantics) { s.Equal = nil }, onEqual...)
	allGive(t, "unsupported", func(s *dialects.Semantics) { s.Compare = nil }, onCompare...)
	allGive(t, "unsupported", func(s *dialects.Semantics) { s.Truthy = nil }, onTruthy...)
	allGive(t, "unsupported", func(s *dialects.Semantics) { s.Order = nil }, `sort([])`, `sort([], desc)`)
}

func TestADerivedCoalesceIsNotShortCircuited(t *testing.T) {
	allGive(t, "2.0", func(s *dialects.Semantics) {
		s.Coalesce = func(_, b core.Value) dialects.Outcome { return dialects.Outcome{Value: b} }
	}, `1 ?? 2`)
}
