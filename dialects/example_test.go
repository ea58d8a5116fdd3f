package dialects_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"testing"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/conformance/report"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/genji"
)

// nullSafeGenji is Genji, but null == null.
func nullSafeGenji() *dialects.Dialect {
	nullsEqual := &dialects.Rule{ID: "nullsafe.eq.null", Reason: "NULL equals NULL"}
	return genji.Documented().Derive("nullsafe", func(s *dialects.Semantics) {
		usual := s.Equal
		s.Equal = func(a, b core.Value) dialects.Outcome {
			if a.IsNull() && b.IsNull() {
				return nullsEqual.GivesBool(true)
			}
			return usual(a, b)
		}
	})
}

func Example_derived() {
	fmt.Println(nullSafeGenji().Eval(`[1 / 0 == null, null != null, null == 1]`))
	// Output: [true, false, null] <nil>
}

// strict has only equality, and addition of ints that refuses to overflow.
func strict() *dialects.Dialect {
	var (
		identical = &dialects.Rule{ID: "strict.eq", Reason: "Only identical values are equal, so 1 differs from 1.0"}
		sum       = &dialects.Rule{ID: "strict.add", Reason: "Ints are added exactly"}
		noSum     = &dialects.Rule{ID: "strict.add.refused", Reason: "Only two ints whose sum fits can be added"}
	)
	return dialects.New("strict", dialects.Semantics{
		Equal: func(a, b core.Value) dialects.Outcome { return identical.GivesBool(core.Identical(a, b)) },
		Add: func(a, b core.Value) dialects.Outcome {
			total := a.Int() + b.Int()
			if a.Kind() != core.KindInt || b.Kind() != core.KindInt || (total > a.Int()) != (b.Int() > 0) {
				return noSum.Refuses()
			}
			return sum.Gives(core.Int(total))
		},
	})
}

func Example_fromScratch() {
	for _, question := range []string{`1 + 1 == 2.0`, `9223372036854775807 + 1`, `1 < 2`} {
		result, _ := strict().Evaluate(expr.MustParse(question))
		fmt.Printf("%v: %s\n", result, result.Rule.Reason)
	}
	// Output:
	// false: Only identical values are equal, so 1 differs from 1.0
	// error: Only two ints whose sum fits can be added
	// unsupported: strict has no < operator
}

func Example_report() {
	ctx := context.Background()
	made, err := report.New(ctx, conformance.Answerers(genji.Documented(), nullSafeGenji()), report.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var page bytes.Buffer
	if err := made.Write(ctx, &page, report.HTML); err != nil {
		log.Fatal(err)
	}
	fmt.Println(made.Summary().Disagree, "cases disagree")
	// Output: 2 cases disagree
}

func TestNullSafeGenji(t *testing.T) {
	recordings.Test(t, nullSafeGenji(), "testdata/nullsafe.tsv")
}
