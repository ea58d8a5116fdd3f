package sqlite

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

var (
	eqNull = rules.Engine.Says("sqlite.eq.null", `null == null`,
		"NULL is unknown, so comparing with it gives NULL")
	eqClasses = rules.Engine.Says("sqlite.eq.classes", `1 == "1"`,
		"A number, a TEXT and a BLOB never equal each other")
	eqNumbers = rules.Engine.Says("sqlite.eq.numbers", `1 == 1`,
		"Numbers are equal when their values are")
	eqIntegerReal = rules.Engine.Says("sqlite.eq.integer-real", `9007199254740993 == 9007199254740992.0`,
		"An INTEGER and a REAL are compared by their exact values, with no rounding")
	eqBytes = rules.Engine.Says("sqlite.eq.bytes", `"a" == "A"`,
		"Two TEXTs, or two BLOBs, are equal only byte for byte")
	isNull = rules.Engine.Says("sqlite.is.null", `null is null`,
		"IS treats NULL as a value that equals only itself")
)

func equal(a, b core.Value) dialects.Outcome {
	rule := eqNumbers
	switch {
	case a.IsNull() || b.IsNull():
		return eqNull.Gives(core.Null())
	case classOf(a) != classOf(b):
		rule = eqClasses
	case classOf(a) != classNumber:
		rule = eqBytes
	case plain(a).Kind() != plain(b).Kind():
		rule = eqIntegerReal
	}
	return rule.GivesBool(order(a, b) == 0)
}

func (e engine) is(a, b core.Value) dialects.Outcome {
	if a.IsNull() || b.IsNull() {
		return isNull.GivesBool(a.IsNull() && b.IsNull())
	}
	return e.self.Equal(a, b)
}
