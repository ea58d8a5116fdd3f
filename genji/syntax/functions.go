package syntax

import (
	"strconv"
	"strings"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/scan"
)

// functions has each of Genji's, by its spelling. One with no name in the notation is out of scope.
var functions = map[string]struct {
	name  string
	arity int
}{
	"len": {"length", 1}, "typeof": {"genji::typeof", 1}, "math.floor": {"floor", 1}, "math.abs": {"abs", 1},

	"pk": {arity: 0}, "count": {arity: 1}, "min": {arity: 1}, "max": {arity: 1}, "sum": {arity: 1}, "avg": {arity: 1},
	"math.acos": {arity: 1}, "math.acosh": {arity: 1}, "math.asin": {arity: 1}, "math.asinh": {arity: 1},
	"math.atan": {arity: 1}, "math.atan2": {arity: 2},
}

// call reads a function's operands. Its name may be in any letter case, but not its package's.
func (p *parser) call(at int, inPackage, name string) *expr.Node {
	spelling := strings.ToLower(name)
	if inPackage != "" {
		spelling = inPackage + "." + spelling
	}
	p.Open("(")
	if p.Take("*") {
		p.Close(")")
		return p.OutOfScope(at, "counting rows with *")
	}
	var args []*expr.Node
	for more := !p.Sees(")"); more; more = p.Take(",") {
		args = append(args, p.Expression())
	}
	closing := p.At
	p.Close(")")
	switch function, exists := functions[spelling]; {
	case p.Err != nil:
	case !exists || strings.Contains(name, "."):
		p.failOnToken(at, closing, "expected a function that Genji has, found "+scan.Quote(spelling)+respelled(name))
	case len(args) != function.arity:
		wanted, found := strconv.Itoa(function.arity), strconv.Itoa(len(args))
		p.failOnToken(at, closing, "expected "+spelling+" to get "+wanted+" argument(s), found "+found)
	case function.name == "":
		p.OutOfScope(at, "the function "+scan.Quote(spelling))
	default:
		return p.Built(expr.NewCall(function.name, args...), at)
	}
	return grammar.Placeholder
}

// respelled gives the fix for a function that is called by its name in the notation.
func respelled(name string) string {
	name = strings.ToLower(name)
	if name == "defined" {
		return ": it is written x IS NOT NULL"
	}
	for spelling, function := range functions {
		if function.name == name && name != "" {
			return ": it is written " + spelling
		}
	}
	return ""
}
