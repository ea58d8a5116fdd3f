package question

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// Languages are the dialects whose syntaxes and functions a [Reader] knows.
type Languages []*dialects.Dialect

// Syntaxes lists the languages whose own syntax can be read. A name with a version is an edition, not a language.
func (l Languages) Syntaxes() (names []string) {
	for _, d := range l {
		if _, err := d.Parse(""); !strings.Contains(d.String(), "@") && !errors.Is(err, errors.ErrUnsupported) {
			names = append(names, d.String())
		}
	}
	return names
}

func (l Languages) parse(syntax, text string) (expr.Query, error) {
	for _, d := range l {
		if d.String() == syntax && !strings.Contains(syntax, "@") {
			if query, err := d.Parse(text); !errors.Is(err, errors.ErrUnsupported) {
				return query, err
			}
		}
	}
	return expr.Query{}, fmt.Errorf("unknown syntax %q: expected one of %s", syntax, strings.Join(l.Syntaxes(), ", "))
}

// ownFunctions lists the functions whose names start with a language, such as genji::typeof.
func (l Languages) ownFunctions() (names []string) {
	for _, d := range l {
		names = append(names, d.Functions()...)
	}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return !isOwn(name) })
}
