package syntax

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/scan"
)

// function is one of Cozo's that maps onto an operation: a cast if it has a target type.
type function struct {
	name   string
	op     expr.Op
	arity  int
	target expr.Type
}

var functions = []function{
	{"to_bool", expr.Cast, 1, expr.TypeBool},
	{"to_int", expr.Cast, 1, expr.TypeInt},
	{"to_float", expr.Cast, 1, expr.TypeFloat},
	{"to_string", expr.Cast, 1, expr.TypeString},
	{"decode_base64", expr.Cast, 1, expr.TypeBytes},
	{"is_in", expr.In, 2, ""},
	{"maybe_get", expr.Get, 2, ""},
	{"slice", expr.OpenSlice, 3, ""},
	{"sorted", expr.Sort, 1, ""},
}

// otherFunctions are those that Cozo 0.7.6 has and that map onto no operation.
var otherFunctions = strings.Fields(`
	abs acos acosh add and append asin asinh assert atan atan2 atanh bit_and bit_not bit_or bit_xor ceil chars chunks
	chunks_exact coalesce concat cond cos cos_dist cosh deg_to_rad difference div dump_json encode_base64 ends_with eq exp
	exp2 first floor format_timestamp from_substrings ge get gt haversine haversine_deg_input if int_range intersection
	ip_dist is_bytes is_finite is_float is_infinite is_int is_json is_list is_nan is_null is_num is_string is_uuid is_vec
	json json_object json_to_scalar l2_dist l2_normalize last le length list ln log10 log2 lowercase lt max min minus mod
	mul negate neq now or pack_bits parse_json parse_timestamp pow prepend rad_to_deg rand_bernoulli rand_choose
	rand_float rand_int rand_uuid_v1 rand_uuid_v4 rand_vec regex_extract regex_extract_first regex_matches regex_replace
	regex_replace_all remove_json_path reverse round set_json_path signum sin sinh slice_string sqrt starts_with
	str_includes sub t2s tan tanh to_unity to_uuid trim trim_end trim_start unicode_normalize union unpack_bits uppercase
	uuid_timestamp validity vec windows`)

func (p *parser) call(at int, name string) *expr.Node {
	mapped := slices.IndexFunc(functions, func(f function) bool { return f.name == name })
	if mapped < 0 && !slices.Contains(otherFunctions, name) {
		p.Fail(at, "expected a function that Cozo has, found "+scan.Quote(name))
	}
	switch args := p.Items("(", ")", p.Expression); {
	case name == "if" && p.Arity(at, name, args, 2, 3) && len(args) == 3 &&
		grammar.Is(args[1], core.Bool(true)) && grammar.Is(args[2], core.Bool(false)):
		return expr.New(expr.Truthy, args[0])
	case mapped < 0:
		return p.OutOfScope(at, "the function "+name+"()")
	case !p.Arity(at, name, args, functions[mapped].arity, functions[mapped].arity):
		return grammar.Placeholder
	case functions[mapped].op == expr.Cast:
		return expr.NewCast(args[0], functions[mapped].target)
	default:
		return expr.New(functions[mapped].op, args...)
	}
}
