package mistql

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

func (e edition) guarantees() *dialects.Guarantees {
	g := &dialects.Guarantees{Numbers: dialects.NumbersAsDoubles, Containers: dialects.ContainersInOrder, Except: except}
	if e.shipped {
		g.Strings = dialects.StringsByUTF16
	}
	return g
}

// except is for an index of a string, which gives one of its characters.
func except(operation string, x, key dialects.Class) bool {
	return operation == "get" && x.Varies(core.KindString) && key.Value().IsNumber()
}
