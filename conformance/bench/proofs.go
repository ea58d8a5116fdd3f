package main

import (
	"context"
	"fmt"
	"log"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/equiv"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
)

// proofs times equiv in all the shipped dialects at once. Its peer is the search, which a derived dialect gets.
func proofs() {
	const twelve = `a > 1 && b == "x" && (c < 5 || d != null) && !(e == 2 || f.g == true) && ` +
		`(defined(h) || i >= "m") && j <= k && l != "draft"`
	proofRow("A proof over 12 fields", twelve, `1 < a && "x" == b && (5 > c || null != d) && `+
		`!(2 == e || true == f.g) && (defined(h) || "m" <= i) && k >= j && "draft" != l`)

	items := make([]string, 10_000)
	for i := range items {
		items[i] = fmt.Sprint(i * 3)
	}
	list := strings.Join(items, ", ")
	slices.Reverse(items)
	proofRow("A proof over an `in` list of 10,000 items", "a in ["+list+"]", "a in ["+strings.Join(items, ", ")+"]")
}

func proofRow(name, a, b string) {
	comparing := func(list []*dialects.Dialect, isProof bool) work {
		return func(n int) {
			for range n {
				findings, err := equiv.Compare(context.Background(), conformance.Answerers(list...),
					equiv.AsFilter(expr.MustParse(a)), expr.MustParse(b))
				check(err)
				for _, f := range findings {
					if f.Status != equiv.Inapplicable && (f.Status != equiv.Held || f.Proved != isProof) {
						log.Panicf("%s: %+v", name, f)
					}
				}
			}
		}
	}
	var derived []*dialects.Dialect
	for _, d := range builtin.Shipped() {
		derived = append(derived, d.Derive(d.String(), func(*dialects.Semantics) {}))
	}
	row(name, "The search, which proves nothing", comparing(derived, false),
		contender{run: comparing(builtin.Shipped(), true)})
}
