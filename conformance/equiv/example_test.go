package equiv_test

import (
	"context"
	"fmt"
	"log"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/equiv"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/groq"
)

func Example() {
	ctx := context.Background()
	a, b := expr.MustParse(`n > 1000`), expr.MustParse(`n >= 1001`)
	findings, err := equiv.Compare(ctx, conformance.Answerers(groq.Shipped()), a, b)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(findings[0].Counterexample[0].Expression)
	fmt.Println(findings[0].HoldsWhen.Text)

	port, err := equiv.Port(ctx, groq.Shipped(), cozo.Shipped(), expr.MustParse(`!hidden`), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(port.Status, port.Repair)
	// Output:
	// n > 1000 with {"n": 1000.5}
	// n is not a float
	// broken hidden == false
}

func ExampleAssumptions() {
	ctx := context.Background()
	assumed := equiv.Assumptions{"age": {"number"}}
	port, err := assumed.Port(ctx, groq.Shipped(), cozo.Shipped(), expr.MustParse(`age > 30`), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(port.Status, port.Proved)
	// Output: held true
}
