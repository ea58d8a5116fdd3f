package jq

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

var guarantees = dialects.Guarantees{
	Numbers: dialects.NumbersAsDecimals, Containers: dialects.ContainersInOrder,
	Except: func(use dialects.Use, x, _ dialects.Class) bool {
		isLength := use == dialects.UseLength || use == dialects.UseCount
		return isLength && !x.IsSingle && x.Value().Kind() != core.KindArray
	},
}
