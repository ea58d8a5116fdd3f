package genji

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

// Containers are not in a total order: a DOCUMENT may equal two longer ones, and a DOUBLE two INTEGERs.
var guarantees = dialects.Guarantees{
	Numbers: dialects.NumbersPromoted, Containers: dialects.ContainersPairwise,
	TypeTests: []string{"genji::typeof"}, Except: except,
}

func except(operation string, x, key dialects.Class) bool {
	switch operation {
	case "length":
		return x.Varies(core.KindString, core.KindObject)
	case "count": // It skips NULL.
		return x.Varies(core.KindArray)
	case "get": // The empty key is the index 0.
		return core.Identical(key.Value(), core.String(""))
	}
	return false
}
