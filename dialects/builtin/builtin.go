// Package builtin is the one list of the dialects that ship, and of their syntaxes.
package builtin

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/javascript"
	"github.com/typelens/typelens/dialects/jq"
	"github.com/typelens/typelens/dialects/sqlite"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/mistql"
)

var languages = []struct{ documented, shipped func() *dialects.Dialect }{
	{mistql.Documented, mistql.Shipped},
	{groq.Documented, groq.Shipped},
	{cozo.Documented, cozo.Shipped},
	{genji.Documented, genji.Shipped},
}

// Documented returns each language as its page describes it.
func Documented() (list []*dialects.Dialect) {
	for _, l := range languages {
		list = append(list, l.documented())
	}
	return list
}

// Shipped returns each language as its engine behaves.
func Shipped() (list []*dialects.Dialect) {
	for _, l := range languages {
		list = append(list, l.shipped())
	}
	return list
}

// All returns both editions of each language, side by side.
func All() (list []*dialects.Dialect) {
	for _, l := range languages {
		list = append(list, l.documented(), l.shipped())
	}
	return list
}

// Familiar returns the well-known languages that the others can be measured against. [All] omits them.
func Familiar() []*dialects.Dialect {
	return []*dialects.Dialect{javascript.Dialect(), jq.Dialect(), sqlite.Dialect()}
}

// Lookup returns the dialect of that name, such as "groq", "groq@1.30.3" or "jq", or nil.
func Lookup(name string) *dialects.Dialect {
	at := slices.IndexFunc(named(), func(d *dialects.Dialect) bool { return d.String() == name })
	if at < 0 {
		return nil
	}
	return named()[at]
}

var named = sync.OnceValue(func() []*dialects.Dialect { return append(All(), Familiar()...) })

// Parser returns the parser of a language's own syntax. The error names the languages that there are.
func Parser(language string) (func(source string) (*expr.Node, error), error) {
	var names []string
	for _, d := range Documented() {
		if names = append(names, d.String()); d.String() == language {
			return func(source string) (*expr.Node, error) {
				query, err := d.Parse(source)
				return query.Tree, err
			}, nil
		}
	}
	return nil, fmt.Errorf("unknown syntax %q: expected one of %s", language, strings.Join(names, ", "))
}
