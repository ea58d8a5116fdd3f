package expr

import "slices"

// Op is what a node does.
type Op uint8

// The operations. The comments show their operands in order. Their own order means nothing.
const (
	Literal  Op = iota // A value.
	Array              // [x, ...], where some item is not a literal
	Object             // {"k": x, ...}, where some value is not a literal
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

	Call      // length(x), or any other function by its name
	Field     // age
	Member    // @.age, or @["first name"]
	Record    // @
	Parameter // $min
	Keeps     // keeps(condition, ...)
	With      // x with record

	opCount
)

// level is how tightly a form binds, loosest first.
type level uint8

const (
	levelWith level = iota
	levelPair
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

// ownConstructor is the arity of an operation that New cannot make, as it needs a value, keys, a type or a name.
const ownConstructor = -1

var operations = [opCount]struct {
	name  string
	arity int
	level level
}{
	Literal:        {"literal", ownConstructor, levelPostfix},
	Array:          {"array", ownConstructor, levelPostfix},
	Object:         {"object", ownConstructor, levelPostfix},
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
	Cast:           {"as", ownConstructor, levelCast},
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
	Store:          {"store", ownConstructor, levelPostfix},
	Call:           {"call", ownConstructor, levelPostfix},
	Field:          {"field", ownConstructor, levelPostfix},
	Member:         {"member", ownConstructor, levelPostfix},
	Record:         {"record", ownConstructor, levelPostfix},
	Parameter:      {"parameter", ownConstructor, levelPostfix},
	Keeps:          {"keeps", ownConstructor, levelPostfix},
	With:           {"with", ownConstructor, levelWith},
}

var infixOps = []Op{
	Pair, Coalesce, Or, And, Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual, Is, In,
	Range, OpenRange, Add, Subtract, Concat, Multiply, Divide, Remainder, Power,
}

// rangeMerges lists the operations of three operands, each of which is a range inside another operation.
var rangeMerges = []struct{ merged, outer, dots Op }{
	{InRange, In, Range},
	{InOpenRange, In, OpenRange},
	{Slice, Get, Range},
	{OpenSlice, Get, OpenRange},
}

// InfixOps lists the operators that are written between two operands, loosest first.
func InfixOps() []Op { return slices.Clone(infixOps) }

// String returns an infix operator's symbol, and any other operation's name.
func (op Op) String() string {
	if int(op) >= len(operations) {
		return "invalid"
	}
	return operations[op].name
}

// IsInfix reports whether op is written between its two operands.
func (op Op) IsInfix() bool { return slices.Contains(infixOps, op) }

// Takes reports whether op applies to that many operands and needs nothing else: no value, keys, type or name.
func (op Op) Takes(operands int) bool {
	return int(op) < len(operations) && operands != ownConstructor && operations[op].arity == operands
}
