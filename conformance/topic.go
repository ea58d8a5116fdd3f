package conformance

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/function"
	"github.com/typelens/typelens/internal/paths"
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
	AbsentFields    Topic = "absent fields"
	Filters         Topic = "filters"
	Functions       Topic = "functions"
)

// Topics lists them all.
func Topics() []Topic {
	return []Topic{
		Equality, Ordering, NullPropagation, Logic, Casting, Storage, Promotion, Collections,
		AbsentFields, Filters, Functions,
	}
}

// ParseTopic finds a topic by its name or by words of it, as in "null" or "int-float". The error names them all.
func ParseTopic(name string) (Topic, error) {
	words := func(s string) string {
		isGap := func(r rune) bool { return !unicode.IsLetter(r) }
		return " " + strings.Join(strings.FieldsFunc(strings.ToLower(s), isGap), " ") + " "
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

// TopicOf sorts an expression by its outermost operation and the literals that it is given. A field counts as the
// literal that its record holds. If the record lacks it, the topic is [AbsentFields], unless this is a filter.
func TopicOf(n *expr.Node) Topic {
	body, record, hasRecord := n.Body()
	switch {
	case body.Op() == expr.Keeps:
		return Filters
	case !hasRecord:
		return operationTopic(n)
	case readsAbsentField(body, record):
		return AbsentFields
	case body.Len() == 0:
		return operationTopic(body)
	}
	operands := body.Args()
	for i, operand := range operands {
		if value, found := fieldValue(operand, record); found {
			operands[i] = expr.NewLiteral(value)
		}
	}
	return operationTopic(body.WithArgs(operands...))
}

func fieldValue(n *expr.Node, record core.Value) (value core.Value, found bool) {
	value = record
	for _, key := range paths.FieldKeys(n) {
		value, found = value.Field(key)
	}
	return value, found
}

func readsAbsentField(n *expr.Node, record core.Value) bool {
	if paths.FieldKeys(n) != nil {
		_, found := fieldValue(n, record)
		return !found
	}
	return slices.ContainsFunc(n.Args(), func(operand *expr.Node) bool { return readsAbsentField(operand, record) })
}

func operationTopic(n *expr.Node) Topic {
	switch n.Op() {
	case expr.Equal, expr.NotEqual, expr.Is:
		return Equality
	case expr.Less, expr.LessOrEqual, expr.Greater, expr.GreaterOrEqual, expr.Sort:
		return Ordering
	case expr.Store, expr.Field, expr.Member, expr.Record:
		return Storage
	case expr.And, expr.Or, expr.Not, expr.Truthy:
		return Logic
	case expr.Coalesce:
		return NullPropagation
	case expr.Call:
		if f := function.Lookup(n.Name()); f != nil && f.IsOrdering {
			return Ordering
		}
		return Functions
	default:
		return operandTopic(n)
	}
}

// operandTopic sorts the operations whose topic depends on what they are given.
func operandTopic(n *expr.Node) Topic {
	if slices.ContainsFunc(n.Args(), isNull) {
		return NullPropagation
	}
	switch n.Op() {
	case expr.Negate, expr.Add, expr.Subtract, expr.Multiply, expr.Divide, expr.Remainder, expr.Power:
		return arithmeticTopic(n)
	case expr.Cast, expr.Literal, expr.Datetime, expr.Regex, expr.Function:
		return Casting
	default:
		return Collections
	}
}

func isNull(n *expr.Node) bool { return n.Op() == expr.Literal && n.Value().IsNull() }

// arithmeticTopic tells arithmetic on numbers from joining collections, and from operands that would need a conversion.
func arithmeticTopic(n *expr.Node) Topic {
	switch kind := n.Arg(0).Value().Kind(); {
	case !slices.ContainsFunc(n.Args(), isNonNumericLiteral):
		return Promotion
	case n.Op() == expr.Add && slices.Contains(joinedKinds, kind) && kind == n.Arg(1).Value().Kind():
		return Collections
	}
	return Casting
}

var joinedKinds = []core.Kind{core.KindString, core.KindBytes, core.KindArray, core.KindObject, core.KindOpaque}

func isNonNumericLiteral(n *expr.Node) bool {
	switch n.Op() {
	case expr.Literal, expr.Array, expr.Object, expr.Datetime, expr.Regex, expr.Function:
		return !n.Value().IsNumber()
	default:
		return false
	}
}
