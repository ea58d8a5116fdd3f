package genji

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

func (e edition) guarantees() *dialects.Guarantees {
	g := &dialects.Guarantees{
		Numbers: dialects.NumbersPromoted, Containers: dialects.ContainersInOrder,
		TypeTests: []string{"genji::typeof"}, Except: e.except,
	}
	if e.shipped {
		g.Containers = dialects.ContainersByPrefix
	}
	return g
}

func (e edition) except(use dialects.Use, x, y dialects.Class) bool {
	switch use {
	case dialects.UseLength:
		return x.Varies(core.KindString, core.KindObject)
	case dialects.UseCount: // It skips NULL.
		return x.Varies(core.KindArray)
	case dialects.UsePart: // The empty key is the index 0.
		return core.Identical(y.Value(), core.String(""))
	}
	// Containers are not always in a transitive order. A DOUBLE in one may equal two INTEGERs,
	// which only a parameter keeps. As shipped, a DOCUMENT may also equal two longer ones.
	if use == dialects.UseIn && x.IsConstant { // It meets the items of y.
		x, y = y, x
	}
	areContainers := x.Varies(core.KindArray, core.KindObject) && y.Value().Depth() > 0 && y.Value().Len() > 0
	return x.InCycle && areContainers && (e.shipped || x.Written.Parameters() != nil)
}
