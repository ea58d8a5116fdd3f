package cozo

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

var guarantees = dialects.Guarantees{
	Numbers: dialects.NumbersPromoted, Containers: dialects.ContainersInOrder,
	TypeTests: []string{
		"cozo::is_null", "cozo::is_int", "cozo::is_float", "cozo::is_num", "cozo::is_string", "cozo::is_bytes",
		"cozo::is_list", "cozo::is_json", "cozo::is_finite", "cozo::is_infinite", "cozo::is_nan",
	},
	Logic: []string{"cozo::and", "cozo::or", "cozo::cond"},
	Except: func(operation string, x, _ dialects.Class) bool {
		return operation == "length" && x.Varies(core.KindString, core.KindBytes)
	},
}
