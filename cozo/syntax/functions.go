package syntax

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/scan"
)

// function is one of Cozo's that is read.
type function struct {
	name     string
	op       expr.Op   // What it is. With any number of operands, it is that only for two.
	target   expr.Type // Of a cast.
	own      bool      // Whether it is a function of Cozo's own, where it is no other operation.
	least    int       // The operands that it needs,
	variadic bool      // and whether it takes more.
}

var functions = []function{
	{name: "to_bool", op: expr.Cast, target: expr.TypeBool, least: 1},
	{name: "to_int", op: expr.Cast, target: expr.TypeInt, least: 1},
	{name: "to_float", op: expr.Cast, target: expr.TypeFloat, least: 1},
	{name: "to_string", op: expr.Cast, target: expr.TypeString, least: 1},
	{name: "decode_base64", op: expr.Cast, target: expr.TypeBytes, least: 1},
	{name: "is_in", op: expr.In, least: 2},
	{name: "maybe_get", op: expr.Get, least: 2},
	{name: "slice", op: expr.OpenSlice, least: 3},
	{name: "sorted", op: expr.Sort, least: 1},
	{name: "list", op: expr.Array, variadic: true},

	{name: "eq", op: expr.Equal, least: 2},
	{name: "neq", op: expr.NotEqual, least: 2},
	{name: "gt", op: expr.Greater, least: 2},
	{name: "ge", op: expr.GreaterOrEqual, least: 2},
	{name: "lt", op: expr.Less, least: 2},
	{name: "le", op: expr.LessOrEqual, least: 2},
	{name: "sub", op: expr.Subtract, least: 2},
	{name: "div", op: expr.Divide, least: 2},
	{name: "mod", op: expr.Remainder, least: 2},
	{name: "minus", op: expr.Negate, least: 1},
	{name: "negate", op: expr.Not, least: 1},
	{name: "coalesce", op: expr.Coalesce, variadic: true},
	{name: "add", op: expr.Add, own: true, variadic: true},
	{name: "mul", op: expr.Multiply, own: true, variadic: true},
	{name: "and", op: expr.And, own: true, variadic: true},
	{name: "or", op: expr.Or, own: true, variadic: true},
	{name: "concat", op: expr.Concat, own: true, least: 1, variadic: true},

	{name: "if", op: expr.Call, least: 3},
	{name: "length", op: expr.Call, least: 1},
	{name: "round", op: expr.Call, least: 1},
	{name: "floor", op: expr.Call, least: 1},
	{name: "ceil", op: expr.Call, least: 1},
	{name: "abs", op: expr.Call, least: 1},

	{name: "is_null", op: expr.Call, own: true, least: 1},
	{name: "is_int", op: expr.Call, own: true, least: 1},
	{name: "is_float", op: expr.Call, own: true, least: 1},
	{name: "is_num", op: expr.Call, own: true, least: 1},
	{name: "is_finite", op: expr.Call, own: true, least: 1},
	{name: "is_infinite", op: expr.Call, own: true, least: 1},
	{name: "is_nan", op: expr.Call, own: true, least: 1},
	{name: "is_string", op: expr.Call, own: true, least: 1},
	{name: "is_bytes", op: expr.Call, own: true, least: 1},
	{name: "is_list", op: expr.Call, own: true, least: 1},
	{name: "is_json", op: expr.Call, own: true, least: 1},
	{name: "to_unity", op: expr.Call, own: true, least: 1},
	{name: "signum", op: expr.Call, own: true, least: 1},
	{name: "first", op: expr.Call, own: true, least: 1},
	{name: "last", op: expr.Call, own: true, least: 1},
	{name: "reverse", op: expr.Call, own: true, least: 1},
	{name: "min", op: expr.Call, own: true, least: 1, variadic: true},
	{name: "max", op: expr.Call, own: true, least: 1, variadic: true},
	{name: "cond", op: expr.Call, own: true, least: 1, variadic: true},
	{name: "get", op: expr.Call, own: true, least: 2, variadic: true},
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

// ownPrefix comes before the name of a function of Cozo's own, in the notation.
const ownPrefix = "cozo::"

// spells reports whether n is written as a call of f.
func (f function) spells(n *expr.Node) bool {
	if n.Op() != expr.Call {
		return f.op == n.Op() && f.target == n.Type()
	}
	name, isOwn := strings.CutPrefix(n.Name(), ownPrefix)
	return name == f.name && isOwn == f.own && (n.Len() == f.least || (f.variadic && n.Len() > f.least))
}

func (p *parser) call(at int, name string) *expr.Node {
	row := slices.IndexFunc(functions, func(f function) bool { return f.name == name })
	if row < 0 && !slices.Contains(strings.Fields(otherFunctions), name) {
		p.Fail(at, "expected a function that Cozo has, found "+scan.Quote(name)+functionFix(name))
	}
	args := p.Items("(", ")", p.Expression)
	if row < 0 {
		return p.OutOfScope(at, "the function "+name+"()")
	}
	switch f := functions[row]; {
	case name == "if":
		return p.conditional(at, args)
	case f.variadic && len(args) < f.least:
		message := fmt.Sprintf("expected %s to get at least %d argument(s), found %d", name, f.least, len(args))
		return p.Reject(at, message)
	case f.variadic || p.Arity(at, name, args, f.least, f.least):
		return f.applied(args)
	default:
		return grammar.Placeholder
	}
}

func (p *parser) conditional(at int, args []*expr.Node) *expr.Node {
	switch {
	case !p.Arity(at, "if", args, 2, 3):
		return grammar.Placeholder
	case len(args) == 2:
		return expr.NewCall("if", args[0], args[1], grammar.Null())
	case grammar.Is(args[1], core.Bool(true)) && grammar.Is(args[2], core.Bool(false)):
		return expr.New(expr.Truthy, args[0])
	}
	return expr.NewCall("if", args...)
}

// applied returns the call as the operation that it spells, if there is one, so that every dialect can answer it.
func (f function) applied(args []*expr.Node) *expr.Node {
	switch {
	case f.name == "reverse" && args[0].Op() == expr.Sort:
		return expr.NewCall("sort-desc", args[0].Arg(0))
	case f.own && (f.op == expr.Call || len(args) != 2):
		return expr.NewCall(ownPrefix+f.name, args...)
	}
	switch f.op {
	case expr.Call:
		return expr.NewCall(f.name, args...)
	case expr.Cast:
		return expr.NewCast(args[0], f.target)
	case expr.Array:
		return expr.NewArray(args...)
	case expr.Coalesce:
		return coalesced(args)
	case expr.Negate:
		return grammar.Negated(args[0])
	case expr.Not:
		return not(args[0])
	default:
		return expr.New(f.op, args...)
	}
}

func not(x *expr.Node) *expr.Node {
	if x.Operation() == ownPrefix+"is_null" {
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
