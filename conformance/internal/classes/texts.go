package classes

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/jsontext"
)

// HasDisputedOrder reports whether v is a string whose place among others depends on the encoding.
func HasDisputedOrder(v core.Value) bool {
	return v.Kind() == core.KindString && strings.ContainsFunc(v.Text(), isDisputed)
}

func isDisputed(r rune) bool { return r >= jsontext.FirstHighRune }

// texts returns each constant, the empty text, and count more in the gap after each. Those are the
// constant with a suffix, and so follow it at once in any encoding. No text lies between NUL suffixes.
func texts(constants []string, count int) (values []string) {
	cuts := slices.Compact(slices.Sorted(slices.Values(append(constants, ""))))
	for i, cut := range cuts {
		suffix := "\x00"
		for _, plainer := range []string{"!", "a"} {
			if i == len(cuts)-1 || cut+strings.Repeat(plainer, count) < cuts[i+1] {
				suffix = plainer
			}
		}
		for length := range count + 1 {
			values = append(values, cut+strings.Repeat(suffix, length))
		}
	}
	return values
}

// disputedAround returns strings that UTF-16 and code points put on different sides of a constant.
func disputedAround(constant string) (values []string) {
	if at := strings.IndexFunc(constant, isDisputed); at >= 0 {
		return []string{constant[:at] + "～", constant[:at] + "😀"}
	}
	return nil
}

// longFraction matches more digits of a second than all parsers read alike.
var longFraction = regexp.MustCompile(`\.\d{10}`)

// nearDatetimes returns a constant, and count more on each side of it. It reports whether all are surely read as meant.
func nearDatetimes(constant *expr.Node, count int) (values []*expr.Node, ok bool) {
	written := constant.Arg(0).Value().Text()
	at, err := time.Parse(time.RFC3339, written)
	ok = err == nil && !longFraction.MatchString(written)
	for step := -count; step <= count && err == nil; step++ {
		near := at.Truncate(time.Millisecond).Add(time.Duration(step) * time.Millisecond).UTC()
		ok = ok && near.Year() >= 0 && near.Year() <= 9999
		values = append(values, expr.New(expr.Datetime, expr.NewLiteral(core.String(near.Format(time.RFC3339Nano)))))
	}
	return values, ok
}
