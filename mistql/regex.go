package mistql

import (
	"fmt"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/mistql/internal/jsregex"
)

// regex is a pattern and its flags, both as JavaScript reports them.
type regex struct{ source, flags string }

func (r regex) String() string {
	return fmt.Sprintf("regex(%v, %v)", core.String(r.source), core.String(r.flags))
}

var (
	regexMade = rules.Page.Says("mistql.regex", `regex("a+", "i")`,
		"A regex is a value like any other, except that a query cannot return it")
	regexFlags = rules.Engine.Refuses("mistql.regex.flags", `regex("a", "x")`,
		"A regex takes the flags g, i, m and s, once each")
	regexPattern = rules.Engine.Refuses("mistql.regex.pattern", `regex("(")`,
		"A pattern must be a string that JavaScript accepts in Unicode mode")
)

func newRegex(pattern, flags core.Value) dialects.Outcome {
	sorted := ""
	for _, flag := range [...]string{"g", "i", "m", "s"} {
		if strings.Contains(flags.Text(), flag) {
			sorted += flag
		}
	}
	switch {
	case typeOf(flags) != String || len(sorted) != flags.Len():
		return regexFlags.Refuses()
	case typeOf(pattern) != String || !jsregex.Valid(pattern.Text()):
		return regexPattern.Refuses()
	}
	return regexMade.Gives(core.Wrap(regex{jsregex.Source(pattern.Text()), sorted}))
}
