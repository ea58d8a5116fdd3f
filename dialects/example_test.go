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

func ExampleNew() {
	identical := &dialects.Rule{ID: "tiny.eq", Reason: "Only identical values are equal, so 1 differs from 1.0"}
	tiny := dialects.New("tiny", dialects.Semantics{
		Equal: func(a, b core.Value) dialects.Outcome { return identical.GivesBool(core.Identical(a, b)) },
	})
	for _, question := range []string{`1 == 1.0`, `1 < 2`} {
		result, _ := tiny.Evaluate(expr.MustParse(question))
		fmt.Printf("%v: %s\n", result, result.Rule.Reason)
	}
	// Output:
	// false: Only identical values are equal, so 1 differs from 1.0
	// unsupported: tiny has no < operator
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
	// Output: 14 cases disagree
}

func TestNullSafeGenji(t *testing.T) {
	recordings.Test(t, nullSafeGenji(), "testdata/nullsafe.tsv")
}
