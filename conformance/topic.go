package conformance

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// Topic is what a question is about.
type Topic string

// The topics.
const (
	Equality        Topic = "equality"
	Ordering        Topic = "ordering"
	NullPropagation Topic = "null propagation"
	Logic           Topic = "truthiness and logic"
	Casting         Topic = "casting"
	Storage         Topic = "storage"
	Promotion       Topic = "int/float promotion"
	Collections     Topic = "collections"
)

// Topics lists them all.
func Topics() []Topic {
	return []Topic{Equality, Ordering, NullPropagation, Logic, Casting, Storage, Promotion, Collections}
}

// ParseTopic finds a topic by its name or by words of it, as in "null" or "int-float". The error names them all.
func ParseTopic(name string) (Topic, error) {
	words := func(s string) string {
		return " " + strings.Join(strings.FieldsFunc(strings.ToLower(s), func(r rune) bool { return !unicode.IsLetter(r) }), " ") + " "
	}
	var names []string
	for _, topic := range Topics() {
		if wanted := words(name); wanted != " and " && strings.Contains(words(string(topic)), wanted) {
			return topic, nil
		}
		names = append(names, string(topic))
	}
	return "", fmt.Errorf("unknown topic %q: expected one of %s", name, strings.Join(names, ", "))
}

// TopicOf sorts an expression by its outermost operation and the literals that it is given.
func TopicOf(n *expr.Node) Topic {
	switch op := n.Op(); {
	case op == expr.Equal || op == expr.NotEqual || op == expr.Is:
		return Equality
	case op >= expr.Less && op <= expr.GreaterOrEqual, op == expr.Sort:
		return Ordering
	case op == expr.Store:
		return Storage
	case op == expr.And || op == expr.Or || op == expr.Not || op == expr.Truthy:
		return Logic
	case op == expr.Coalesce || slices.ContainsFunc(n.Args(), isNull):
		return NullPropagation
	case op == expr.Negate || (op >= expr.Add && op <= expr.Power && op != expr.Concat):
		return arithmeticTopic(n)
	case op == expr.Cast || op == expr.Literal || op == expr.Datetime || op == expr.Regex || op == expr.Function:
		return Casting
	}
	return Collections
}

func isNull(n *expr.Node) bool { return n.Op() == expr.Literal && n.Value().IsNull() }

// arithmeticTopic tells arithmetic on numbers from joining collections, and from operands that would need a conversion.
func arithmeticTopic(n *expr.Node) Topic {
	isOtherType := func(arg *expr.Node) bool { return arg.Op() <= expr.Function && !arg.Value().IsNumber() }
	switch kind := n.Arg(0).Value().Kind(); {
	case !slices.ContainsFunc(n.Args(), isOtherType):
		return Promotion
	case n.Op() == expr.Add && kind >= core.KindString && kind == n.Arg(1).Value().Kind():
		return Collections
	}
	return Casting
}
