package outcome

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

// FromJSONText returns the array or the object that v encodes, if v is such text, and else v.
// A language with no containers gives them in that form.
func FromJSONText(v core.Value) core.Value {
	if v.Kind() == core.KindString {
		if container, err := core.ParseJSON(v.Text()); err == nil && container.Depth() > 0 {
			return container
		}
	}
	return v
}

// Items returns the items of the outcome of an operation that makes a list, and false if it made none.
func Items(o dialects.Outcome) ([]core.Value, bool) {
	list := FromJSONText(o.Value)
	return list.AppendItems(nil), list.Kind() == core.KindArray
}

// Decoded returns r's value, with an array or an object in place of JSON text that stands for one.
func Decoded(r dialects.Result) core.Value {
	if r.IsJSONText {
		return FromJSONText(r.Value)
	}
	return r.Value
}

// Equivalent reports whether two results differ at most in representation.
func Equivalent(a, b dialects.Result) bool {
	return a.Status() == b.Status() && SameNumbers(Decoded(a), Decoded(b))
}

// Disagree reports whether two dialects can both ask a question, and differ in more than representation.
func Disagree(a, b dialects.Result) bool {
	return a.CanAsk() && b.CanAsk() && !a.Same(b.Outcome) && !Equivalent(a, b)
}
