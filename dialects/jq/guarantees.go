package jq

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

var guarantees = dialects.Guarantees{
	Numbers: dialects.NumbersAsDecimals, Containers: dialects.ContainersInOrder,
	Except: func(operation string, x, _ dialects.Class) bool {
		isLength := operation == "length" || operation == "count"
		return isLength && !x.IsSingle && x.Value().Kind() != core.KindArray
	},
}
