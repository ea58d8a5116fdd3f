package groq

import (
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

func (e edition) guarantees() *dialects.Guarantees {
	g := &dialects.Guarantees{Numbers: dialects.NumbersAsDoubles, Logic: []string{selectName}, Except: e.except}
	if e.shipped {
		g.Strings = dialects.StringsByUTF16
	} else {
		g.Converts = datetimeAsText
	}
	return g
}

func datetimeAsText(constant *expr.Node) []core.Value {
	if constant.Op() != expr.Datetime {
		return nil
	}
	return []core.Value{toString(edition{}.toDatetime(constant.Arg(0).Value()).Value).Value}
}

func (e edition) except(use dialects.Use, x, y dialects.Class) bool {
	switch {
	case use == dialects.UseLength:
		return x.Varies(core.KindString)
	case e.shipped || x.Sample == nil || x.Sample.Op() != expr.Datetime:
		return false
	case use == dialects.UseIn:
		return y.Varies(core.KindArray)
	case x.IsSingle || !isString(y.Value()):
		return false
	}
	// As documented a datetime is compared with a string as text. Those texts are not in the order of their instants.
	if y.IsConstant {
		return mayLieAmongDatetimes(y.Sample)
	}
	return x.InCycle || slices.ContainsFunc(x.Cuts, mayLieAmongDatetimes)
}

// mayLieAmongDatetimes reports whether a constant is a datetime, or a string that starts as the text of one could.
func mayLieAmongDatetimes(constant *expr.Node) bool {
	text := constant.Value().Text()
	return constant.Op() == expr.Datetime || (text >= "-" && text < ":")
}
