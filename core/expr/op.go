package expr

import "slices"

// Op is what a node does.
type Op uint8

// The operations. The comments show their operands in order.
const (
	Literal  Op = iota // A value.
	Array              // [x, ...], where some item is no literal
	Object             // {"k": x, ...}, where some value is no literal
	Datetime           // datetime(text)
	Regex              // regex(pattern, flags)
	Function           // function(name)

	Pair           // a => b
	Coalesce       // a ?? b
	Or             // a || b
	And            // a && b
	Equal          // a == b
	NotEqual       // a != b
	Less           // a < b
	LessOrEqual    // a <= b
	Greater        // a > b
	GreaterOrEqual // a >= b
	Is             // a is b
	In             // a in b
	Range          // a .. b
	OpenRange      // a ... b
	Add            // a + b
	Subtract       // a - b
	Concat         // a ++ b
	Multiply       // a * b
	Divide         // a / b
	Remainder      // a % b
	Power          // a ** b

	Cast        // x as T
	Not         // !x
	Negate      // -x
	Get         // x[key]
	InRange     // x in low .. high
	InOpenRange // x in low ... high
	Slice       // x[low .. high]
	OpenSlice   // x[low ... high]

	Truthy   // truthy(x)
	Sort     // sort(list)
	Distinct // distinct(list)
	Sum      // sum(list)
	Store    // store(x, T)

	opCount
)

// level is how tightly a form binds, loosest first.
type level uint8

const (
	levelPair level = iota
	levelCoalesce
	levelOr
	levelAnd
	levelCompare
	levelRange
	levelSum
	levelProduct
	levelCast
	levelPower
	levelPrefix
	levelPostfix
)

const anyArity = -1

var operations = [opCount]struct {
	name  string
	arity int
	level level
}{
	Literal:        {"literal", 0, levelPostfix},
	Array:          {"array", anyArity, levelPostfix},
	Object:         {"object", anyArity, levelPostfix},
	Datetime:       {"datetime", 1, levelPostfix},
	Regex:          {"regex", 2, levelPostfix},
	Function:       {"function", 1, levelPostfix},
	Pair:           {"=>", 2, levelPair},
	Coalesce:       {"??", 2, levelCoalesce},
	Or:             {"||", 2, levelOr},
	And:            {"&&", 2, levelAnd},
	Equal:          {"==", 2, levelCompare},
	NotEqual:       {"!=", 2, levelCompare},
	Less:           {"<", 2, levelCompare},
	LessOrEqual:    {"<=", 2, levelCompare},
	Greater:        {">", 2, levelCompare},
	GreaterOrEqual: {">=", 2, levelCompare},
	Is:             {"is", 2, levelCompare},
	In:             {"in", 2, levelCompare},
	Range:          {"..", 2, levelRange},
	OpenRange:      {"...", 2, levelRange},
	Add:            {"+", 2, levelSum},
	Subtract:       {"-", 2, levelSum},
	Concat:         {"++", 2, levelSum},
	Multiply:       {"*", 2, levelProduct},
	Divide:         {"/", 2, levelProduct},
	Remainder:      {"%", 2, levelProduct},
	Power:          {"**", 2, levelPower},
	Cast:           {"as", 1, levelCast},
	Not:            {"not", 1, levelPrefix},
	Negate:         {"neg", 1, levelPrefix},
	Get:            {"get", 2, levelPostfix},
	InRange:        {"in..", 3, levelCompare},
	InOpenRange:    {"in...", 3, levelCompare},
	Slice:          {"slice..", 3, levelPostfix},
	OpenSlice:      {"slice...", 3, levelPostfix},
	Truthy:         {"truthy", 1, levelPostfix},
	Sort:           {"sort", 1, levelPostfix},
	Distinct:       {"distinct", 1, levelPostfix},
	Sum:            {"sum", 1, levelPostfix},
	Store:          {"store", 1, levelPostfix},
}

// String returns an infix operator's symbol, and any other operation's name.
func (op Op) String() string {
	if op >= opCount {
		return "invalid"
	}
	return operations[op].name
}

// IsInfix reports whether op is written between its two operands.
func (op Op) IsInfix() bool { return op >= Pair && op <= Power }

// Takes reports whether op applies to that many operands and needs nothing else: no value, keys or type.
func (op Op) Takes(operands int) bool {
	return op > Object && op < Store && op != Cast && operations[op].arity == operands
}

// Type is the target of a cast, or the type of a column.
type Type string

// The types. The last three are for columns only.
const (
	TypeBool      Type = "bool"
	TypeInt       Type = "int"
	TypeFloat     Type = "float"
	TypeString    Type = "string"
	TypeBytes     Type = "bytes"
	TypeArray     Type = "array"
	TypeObject    Type = "object"
	TypeDatetime  Type = "datetime"
	TypeAny       Type = "any"
	TypeRef       Type = "ref"
	TypeComponent Type = "component"
)

// CastTypes lists what may follow "as".
func CastTypes() []Type {
	return []Type{TypeBool, TypeInt, TypeFloat, TypeString, TypeBytes, TypeArray, TypeObject, TypeDatetime}
}

// ColumnTypes lists what store takes.
func ColumnTypes() []Type {
	return slices.Concat(CastTypes(), []Type{TypeAny, TypeRef, TypeComponent})
}
