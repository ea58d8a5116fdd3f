package equiv

import (
	"fmt"
	"maps"
	"slices"

	"github.com/typelens/typelens/conformance/internal/typeset"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/paths"
	"github.com/typelens/typelens/internal/scan"
	"github.com/typelens/typelens/internal/typo"
)

// Assumptions says what the data is: it lists the types that a field, a path or a $parameter may have, by its name
// in the notation. The types are absent, null, boolean, int, float, number, string, array and object. A number is
// finite. A path is absent wherever its parent is not its container. A name that is left out may be anything.
type Assumptions map[string][]string

var assumableTypes = []string{"absent", "null", "boolean", "int", "float", "number", "string", "array", "object"}

// resolve checks the assumptions against the names in some trees. It also returns them with each name in one spelling.
func (as Assumptions) resolve(trees ...*expr.Node) (typeset.Assumptions, Assumptions, error) {
	if len(as) == 0 {
		return nil, nil, nil
	}
	names, assumed, spelled := paths.SetOf(trees...), typeset.Assumptions{}, Assumptions{}
	for _, text := range slices.Sorted(maps.Keys(as)) {
		name, err := findName(names, text)
		if err != nil {
			return nil, nil, err
		}
		label := name.Node.String()
		if assumed[label] != 0 {
			return nil, nil, fmt.Errorf("the types of %s are given twice", label)
		}
		if assumed[label], err = parseTypes(as[text]); err != nil {
			return nil, nil, fmt.Errorf("cannot assume the type of %s: %w", label, err)
		}
		if name.Parent == paths.NoParent && assumed[label]&typeset.Absent != 0 {
			return nil, nil, fmt.Errorf("cannot assume that %s is absent: only a field or a path can be", label)
		}
		for _, id := range as[text] {
			if !slices.Contains(spelled[label], id) {
				spelled[label] = append(spelled[label], id)
			}
		}
	}
	return assumed, spelled, nil
}

// findName reads a name in the notation, or else as the key of a field.
func findName(names paths.Set, text string) (paths.Path, error) {
	spellings := []*expr.Node{expr.NewField(text)}
	if path, err := expr.Parse(text); err == nil {
		spellings = []*expr.Node{path, spellings[0]}
	}
	for _, path := range spellings {
		if at := names.Find(path); at >= 0 && (names.List[at].IsRead || path.Op() != expr.Record) {
			return names.List[at], nil
		}
	}
	var known []string
	for _, name := range names.List {
		if name.IsRead || name.Node.Op() != expr.Record {
			known = append(known, name.Node.String())
		}
	}
	hint := "they have no names"
	if nearest := typo.Nearest(text, known); nearest != "" {
		hint = "did you mean " + nearest + "?"
	} else if known != nil {
		hint = "they read " + display.Shorten(display.Series(known, "and"), 200)
	}
	return paths.Path{}, fmt.Errorf("cannot assume the type of %s, as the expressions do not read it: %s",
		scan.Quote(text), hint)
}

func parseTypes(ids []string) (types typeset.Set, err error) {
	known := display.Series(assumableTypes, "and")
	for _, id := range ids {
		if !slices.Contains(assumableTypes, id) {
			return 0, fmt.Errorf("%s is not a type: the types are %s", scan.Quote(id), known)
		}
		types |= typeset.Named(id)
	}
	if types == 0 {
		return 0, fmt.Errorf("expected one or more of %s", known)
	}
	return types, nil
}
