package dialects_test

import (
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/testkit"
)

// formsByField has the ways to write the operation in each field of Semantics. X, Y and Z stand for operands.
var formsByField = map[string][]string{
	"Equal": {`X == Y`, `X != Y`}, "NotEqual": {`X != Y`}, "Is": {`X is Y`},
	"Compare": {`X < Y`, `X <= Y`, `X > Y`, `X >= Y`},
	"Add":     {`X + Y`}, "Subtract": {`X - Y`}, "Multiply": {`X * Y`}, "Divide": {`X / Y`}, "Remainder": {`X % Y`},
	"Power": {`X ** Y`}, "Concat": {`X ++ Y`}, "Negate": {`-(X)`},
	"Truthy": {`truthy(X)`}, "Not": {`!X`, `!!X`}, "And": {`X && Y`}, "Or": {`X || Y`}, "Coalesce": {`X ?? Y`},
	"In":      {`X in Y`, `X in [Y]`, `X in [Y, Z]`, `X in [Y, Z, X]`},
	"Get":     {`X[Y]`, `X.k`, `X.k.k`, `X[0][0]`, `X[1 == 1]`},
	"InRange": {`X in Y .. Z`}, "InOpenRange": {`X in Y ... Z`}, "Slice": {`X[0 .. 1]`}, "OpenSlice": {`X[0 ... 1]`},
	"Sort": {`sort(X)`}, "Distinct": {`distinct(X)`}, "Sum": {`sum(X)`},
	"Datetime": {`datetime("2020-01-01T00:00:00Z")`}, "Function": {`function("count")`}, "Regex": {`regex("a")`},
	"Pair": {`X => Y`}, "Range": {`X .. Y`}, "OpenRange": {`X ... Y`},
	"Object": {`{"k": X == X}`}, "Keeps": {`keeps(X)`},
}

// The operands are those that some planner treats specially: literals, fields, paths, casts and subqueries.
var (
	operandTriples = [][3]string{
		{`1`, `1`, `2`}, {`0`, `1`, `2`}, {`1.5`, `null`, `0`}, {`true`, `false`, `true`}, {`false`, `true`, `true`},
		{`null`, `[]`, `1`}, {`[1]`, `0`, `1`}, {`n`, `n`, `n`}, {`yes`, `no`, `n`}, {`no`, `yes`, `n`},
		{`text`, `list`, `n`}, {`list`, `0`, `n`}, {`empty`, `empty`, `n`}, {`o.k`, `text`, `o.k`},
		{`(n as float)`, `(n as string)`, `n`}, {`null`, `sum(list)`, `n`}, {`sum(list)`, `0`, `n`},
		{`0`, `sum(list)`, `sum(list)`}, {`list[0 ... 1]`, `list[1 ... 2]`, `n`},
	}
	operandRecord = expr.MustParse(
		`{"n": 1, "yes": true, "no": false, "text": "a", "list": [1, 2], "empty": [], "o": {"k": {"k": 1}}}`)
	contexts = []string{`E`, `[E]`, `keeps(E)`, `keeps(!(E))`, `keeps(yes && (E))`, `keeps(no || (E))`, `if(E, 1, 2)`}
)

// replacement is a change that makes one operation refuse everything, and the ways to write that operation.
type replacement struct {
	change func(*dialects.Semantics)
	forms  []string
}

// refusing returns a function of the given type whose outcome is a refusal by the rule mine.
func refusing(function reflect.Type) reflect.Value {
	return reflect.MakeFunc(function, func([]reflect.Value) []reflect.Value {
		return []reflect.Value{reflect.ValueOf(mine.Refuses())}
	})
}

func replacementsOf(d *dialects.Dialect) map[string]replacement {
	all := map[string]replacement{}
	for name, forms := range formsByField {
		all[name] = replacement{func(s *dialects.Semantics) {
			field := reflect.ValueOf(s).Elem().FieldByName(name)
			field.Set(refusing(field.Type()))
		}, forms}
	}
	for _, name := range []string{"And", "Or", "Coalesce", "Not"} { // A change may look before it assigns.
		all[name+", if set"] = replacement{func(s *dialects.Semantics) {
			if field := reflect.ValueOf(s).Elem().FieldByName(name); !field.IsNil() {
				all[name].change(s)
			}
		}, formsByField[name]}
	}
	for _, name := range d.Functions() {
		forms := []string{name + `()`, name + `(X)`, name + `(X, Y)`, name + `(X, Y, Z)`}
		if name == "sort-desc" {
			forms = []string{`sort(X, desc)`}
		}
		all[name] = replacement{func(s *dialects.Semantics) {
			s.Functions[name] = dialects.Variadic(func([]core.Value) dialects.Outcome { return mine.Refuses() })
		}, forms}
	}
	refuse := func(core.Value) dialects.Outcome { return mine.Refuses() }
	for _, t := range expr.ColumnTypes() {
		all["as "+string(t)] = replacement{func(s *dialects.Semantics) { s.Casts[t] = refuse }, []string{`X as ` + string(t)}}
		all["store "+string(t)] = replacement{
			func(s *dialects.Semantics) { s.Columns[t] = refuse }, []string{`store(X, ` + string(t) + `)`},
		}
	}
	return all
}

// questionsOf puts each form, with each triple of operands, in each context.
func questionsOf(forms []string) (questions []*expr.Node) {
	texts := map[string]bool{}
	for _, form := range forms {
		for _, operands := range operandTriples {
			filled := strings.NewReplacer("X", operands[0], "Y", operands[1], "Z", operands[2]).Replace(form)
			for _, context := range contexts {
				texts[strings.Replace(context, "E", filled, 1)] = true
			}
		}
	}
	for _, text := range slices.Sorted(maps.Keys(texts)) {
		if n, err := expr.Parse(text); err == nil { // Not every function takes every number of operands.
			questions = append(questions, n)
		}
	}
	return questions
}

// Wherever a dialect has an answer, one derived from it refuses by the replaced operation, so no planner bypassed that.
func TestEveryOperationOfEveryDialectCanBeReplaced(t *testing.T) {
	for _, d := range everyDialect() {
		checked := 0
		for name, r := range replacementsOf(d) {
			derived := d.Derive("derived", r.change)
			for _, n := range questionsOf(r.forms) {
				question := expr.NewWith(n, operandRecord)
				if before, _ := d.Evaluate(question); before.Status() != dialects.Answered {
					continue
				}
				checked++
				after, err := derived.Evaluate(question)
				require.NoError(t, err)
				if !assert.Equal(t, mine.ID, after.Rule.ID, "%s with another %s: %v", d, name, n) {
					break
				}
				program, err := derived.CompileTree(n)
				require.NoError(t, err)
				_, err = program.Keeps(operandRecord.Value())
				require.ErrorContains(t, err, mine.Reason, "%s with another %s, as a filter: %v", d, name, n)
			}
		}
		assert.Greater(t, checked, 1000, d)
	}
}

func TestEveryOperationHasItsForms(t *testing.T) {
	notOperations := []string{"Load", "Export", "Repeated", "Record"}
	for field := range reflect.TypeFor[dialects.Semantics]().Fields() {
		if field.Type.Implements(reflect.TypeFor[dialects.Operation]()) && !slices.Contains(notOperations, field.Name) {
			assert.Contains(t, formsByField, field.Name)
		}
	}
}

// wrapEveryOperation replaces all but the operations of logic, which planners may then not rewrite, by calls to them.
func wrapEveryOperation(s *dialects.Semantics) {
	for name := range formsByField {
		field := reflect.ValueOf(s).Elem().FieldByName(name)
		if !field.IsNil() && !slices.Contains([]string{"And", "Or", "Coalesce", "Not"}, name) {
			field.Set(reflect.MakeFunc(field.Type(), reflect.ValueOf(field.Interface()).Call))
		}
	}
}

func TestADeriveThatChangesNothingChangesNoOutcomeAndNoRule(t *testing.T) {
	generated := testkit.Expressions(3000)
	for i, q := range conformance.Suite() {
		if i%8 == 0 {
			generated = append(generated, q.Tree)
		}
	}
	generated = append(generated,
		expr.MustParse(`groq::array::intersects([datetime("2020-01-01T00:00:00Z")], ["2020-01-01T00:00:00Z"])`),
		expr.MustParse(`groq::array::intersects([datetime("2020-01-01T00:00:00Z")], ["a"])`),
		expr.MustParse(`groq::array::intersects([1, datetime("2020-01-01T00:00:00Z")], [1, "a"])`))
	for _, d := range everyDialect() {
		questions := slices.Clone(generated)
		for _, rule := range d.Rules() {
			if n, err := expr.Parse(rule.Example); err == nil && len(rule.Example) < 200 {
				questions = append(questions, n)
			}
		}
		same := d.Derive(d.String(), func(*dialects.Semantics) {})
		for _, derived := range []*dialects.Dialect{same, same.Derive(d.String(), wrapEveryOperation)} {
			for _, n := range questions {
				want, _ := d.Evaluate(n)
				got, _ := derived.Evaluate(n)
				require.Equal(t, want.String()+want.Type, got.String()+got.Type, "%s: %v", d, n)
				require.Equal(t, want.Rule.ID, got.Rule.ID, "%s: %v", d, n)
				if want.CanAsk() { // The reason for what is unsupported names the dialect's language.
					require.Equal(t, want.Rule.Reason, got.Rule.Reason, "%s: %v", d, n)
				}
			}
		}
	}
}
