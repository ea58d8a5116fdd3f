package syntax

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/function"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/scan"
)

// functions has those that are read. One that has two rows is a shared operation only with two operands.
var functions = slices.Concat(grammar.Functions{
	grammar.Cast("to_bool", expr.TypeBool), grammar.Cast("to_int", expr.TypeInt),
	grammar.Cast("to_float", expr.TypeFloat), grammar.Cast("to_string", expr.TypeString),
	grammar.Cast("decode_base64", expr.TypeBytes),

	grammar.Operation("is_in", expr.In, 2), grammar.Operation("maybe_get", expr.Get, 2),
	grammar.Operation("slice", expr.OpenSlice, 3), grammar.Operation("sorted", expr.Sort, 1),
	grammar.Operation("eq", expr.Equal, 2), grammar.Operation("neq", expr.NotEqual, 2),
	grammar.Operation("gt", expr.Greater, 2), grammar.Operation("ge", expr.GreaterOrEqual, 2),
	grammar.Operation("lt", expr.Less, 2), grammar.Operation("le", expr.LessOrEqual, 2),
	grammar.Operation("add", expr.Add, 2), grammar.Operation("sub", expr.Subtract, 2),
	grammar.Operation("mul", expr.Multiply, 2), grammar.Operation("div", expr.Divide, 2),
	grammar.Operation("mod", expr.Remainder, 2), grammar.Operation("concat", expr.Concat, 2),
	grammar.Operation("and", expr.And, 2), grammar.Operation("or", expr.Or, 2),

	grammar.Shared("if", "if"), grammar.Shared("length", "length"), grammar.Shared("abs", "abs"),
	grammar.Shared("round", "round"), grammar.Shared("floor", "floor"), grammar.Shared("ceil", "ceil"),

	grammar.Special("if", 2), grammar.Special("minus", 1), grammar.Special("negate", 1),
	grammar.Special("list", 0).OrMore(), grammar.Special("coalesce", 0).OrMore(),
},
	own(1, false, `is_null is_int is_float is_num is_finite is_infinite is_nan is_string is_bytes is_list is_json
		to_unity signum first last reverse`),
	own(0, true, "add mul and or"), own(1, true, "concat min max cond"), own(2, true, "get"),
)

// own returns rows for functions that only Cozo has.
func own(arity int, orMore bool, names string) (rows grammar.Functions) {
	for name := range strings.FieldsSeq(names) {
		row := grammar.Own(name, "cozo::"+name, arity)
		if orMore {
			row = row.OrMore()
		}
		rows = append(rows, row)
	}
	return rows
}

// otherFunctions are those that Cozo 0.7.6 has and that are out of scope.
const otherFunctions = `
	acos acosh append asin asinh assert atan atan2 atanh bit_and bit_not bit_or bit_xor chars chunks chunks_exact cos
	cos_dist cosh deg_to_rad difference dump_json encode_base64 ends_with exp exp2 format_timestamp from_substrings
	haversine haversine_deg_input int_range intersection ip_dist is_uuid is_vec json json_object json_to_scalar
	l2_dist l2_normalize ln log10 log2 lowercase now pack_bits parse_json parse_timestamp pow prepend rad_to_deg
	rand_bernoulli rand_choose rand_float rand_int rand_uuid_v1 rand_uuid_v4 rand_vec regex_extract
	regex_extract_first regex_matches regex_replace regex_replace_all remove_json_path set_json_path sin sinh
	slice_string sqrt starts_with str_includes t2s tan tanh to_uuid trim trim_end trim_start unicode_normalize union
	unpack_bits uppercase uuid_timestamp validity vec windows`

// call reads one as the shared operation that it spells, if there is one, so that every dialect can answer it.
func (p *parser) call(at int, name string) *expr.Node {
	isRead := functions.Has(name)
	if !isRead && !slices.Contains(strings.Fields(otherFunctions), name) {
		p.Fail(at, "expected a function that Cozo has, found "+scan.Quote(name))
		p.Suggest(functionFixes[strings.ToLower(name)])
	}
	args := p.Items("(", ")", p.Expression)
	if !isRead {
		return p.OutOfScope(at, "the function "+name+"()")
	}
	switch n := p.Call(functions, at, name, args); {
	case name == "reverse" && len(args) == 1 && args[0].Op() == expr.Sort:
		return expr.NewCall(function.SortDescending, args[0].Arg(0))
	case n != nil:
		return n
	case name == "if":
		return expr.NewCall("if", args[0], args[1], grammar.Null())
	case name == "minus":
		return grammar.Negated(args[0])
	case name == "negate":
		return not(args[0])
	case name == "list":
		return expr.NewArray(args...)
	}
	return coalesced(args)
}

func not(x *expr.Node) *expr.Node {
	if x.Operation() == "cozo::is_null" {
		return expr.NewCall("defined", x.Arg(0))
	}
	return expr.New(expr.Not, x)
}

// coalesced joins operands with ~. A lone one gets a null beside it, since a filter would split a bare &&.
func coalesced(args []*expr.Node) *expr.Node {
	switch len(args) {
	case 0:
		return grammar.Null()
	case 1:
		return expr.New(expr.Coalesce, args[0], grammar.Null())
	}
	n := args[0]
	for _, arg := range args[1:] {
		n = expr.New(expr.Coalesce, n, arg)
	}
	return n
}
