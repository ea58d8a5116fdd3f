package mistql

import "github.com/typelens/typelens/dialects"

func (e edition) guarantees() *dialects.Guarantees {
	g := &dialects.Guarantees{
		Numbers: dialects.NumbersAsDoubles, Containers: dialects.ContainersInOrder, IndexesStrings: true,
	}
	if e.shipped {
		g.Strings = dialects.StringsByUTF16
	}
	return g
}
