package outcome

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

// Items returns the items of the outcome of an operation that makes a list, and false if it made none.
// A language with no arrays gives its list as JSON text.
func Items(o dialects.Outcome) ([]core.Value, bool) {
	list := o.Value
	if list.Kind() == core.KindString {
		list, _ = core.ParseJSON(list.Text()) // Other text gives null.
	}
	return list.AppendItems(nil), list.Kind() == core.KindArray
}

// Decoded returns r's value, with an array or an object in place of JSON text that stands for one.
func Decoded(r dialects.Result) core.Value {
	if r.IsJSONText {
		if container, err := core.ParseJSON(r.Value.Text()); err == nil {
			return container
		}
	}
	return r.Value
}

// Equivalent reports whether two results differ at most in representation.
func Equivalent(a, b dialects.Result) bool {
	return a.Status() == b.Status() && SameNumbers(Decoded(a), Decoded(b))
}
