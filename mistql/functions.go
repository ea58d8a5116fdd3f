package mistql

import (
	"fmt"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/mistql/internal/builtins"
)

// function is a built-in function. Its name is its identity.
type function string

func (f function) String() string { return fmt.Sprintf("function(%v)", core.String(string(f))) }

var (
	functionBuiltin = rules.Page.Says("mistql.function", `function("count")`,
		"A function is a value like any other, except that a query cannot return it")
	functionUnknown = rules.Engine.Refuses("mistql.function.unknown", `function("length")`,
		"No built-in function has that name")
)

func newFunction(name core.Value) dialects.Outcome {
	if !builtins.Has(name.Text()) {
		return functionUnknown.Refuses()
	}
	return functionBuiltin.Gives(builtin(name.Text()))
}

func builtin(name string) core.Value {
	if name == "stringjoin" { // Two names for one function.
		name = "join"
	}
	return core.Wrap(function(name))
}

func (e edition) functions() map[string]dialects.Operation {
	return map[string]dialects.Operation{
		"defined":        dialects.Unary(e.defined),
		"if":             dialects.Conditional(e.passes),
		"length":         dialects.Unary(count),
		"count":          dialects.Unary(count),
		"min":            e.summary(summaryExtreme, least),
		"max":            e.summary(summaryExtreme, greatest),
		"avg":            e.summary(summaryMean, mean),
		"sort-desc":      kit.Descending(e.sort, sortReversed, sortOneType),
		builtins.Reverse: dialects.Unary(reverse),
	}
}

var (
	definedNotNull = rules.Engine.Says("mistql.defined", `defined(false)`,
		"A value is defined unless it is null")
	ifTruthy = rules.Engine.Says("mistql.if.truthy", `if("a", 1, 2)`,
		"The condition is truthy, so only the first branch is evaluated")
	ifFalsy = rules.Engine.Says("mistql.if.falsy", `if([], 1, 2)`,
		"The condition is falsy (null, false, zero or empty), so only the second branch is evaluated")
	countItems = rules.Engine.Says("mistql.count", `count([1, null])`,
		"count gives the number of an array's items, whatever they are")
	countTypes = rules.Engine.Refuses("mistql.count.types", `length("abc")`,
		"count takes only an array, and MistQL has no other length function")
	reverseItems = rules.Engine.Says("mistql.reverse", `mistql::reverse([1, "a"])`,
		"reverse gives an array's items from last to first")
	reverseTypes = rules.Engine.Refuses("mistql.reverse.types", `mistql::reverse("abc")`,
		"Only an array can be reversed")
)

func (e edition) defined(x core.Value) dialects.Outcome {
	isNull := e.self.Equal(x, core.Null())
	if isNull.Status() != dialects.Answered {
		return isNull
	}
	return definedNotNull.GivesBool(!isNull.Value.Bool())
}

func (e edition) passes(condition core.Value) dialects.Outcome {
	switch truth := e.self.Truthy(condition); {
	case truth.Status() != dialects.Answered:
		return truth
	case truth.Value.Bool():
		return ifTruthy.GivesBool(true)
	}
	return ifFalsy.GivesBool(false)
}

func count(list core.Value) dialects.Outcome {
	if typeOf(list) != Array {
		return countTypes.Refuses()
	}
	return countItems.Gives(core.Float(float64(list.Len())))
}

func reverse(list core.Value) dialects.Outcome {
	if typeOf(list) != Array {
		return reverseTypes.Refuses()
	}
	return reverseItems.Gives(kit.Reversed(list))
}
