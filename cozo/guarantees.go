package cozo

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

func (e edition) guarantees() *dialects.Guarantees {
	return &dialects.Guarantees{
		Numbers: dialects.NumbersPromoted, Containers: dialects.ContainersInOrder,
		TypeTests: []string{
			"cozo::is_null", "cozo::is_int", "cozo::is_float", "cozo::is_num", "cozo::is_string", "cozo::is_bytes",
			"cozo::is_list", "cozo::is_json", "cozo::is_finite", "cozo::is_infinite", "cozo::is_nan",
		},
		Logic:  []string{"cozo::and", "cozo::or", "cozo::cond", "not"}, // A filter drops !! and leaves its operand.
		Except: e.except,
	}
}

func (e edition) except(use dialects.Use, x, y dialects.Class) bool {
	switch use {
	case dialects.UseLength:
		return x.Varies(core.KindString, core.KindBytes)
	case dialects.UseOrder:
		// Json in a List is ordered by its text, so two that are equal may differ there, as 0.0 and -0.0 do.
		areLists := x.Varies(core.KindArray) && y.Value().Kind() == core.KindArray && y.Value().Len() > 0
		return e.shipped && x.IsEquated && areLists
	}
	return false
}
