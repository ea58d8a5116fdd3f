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
