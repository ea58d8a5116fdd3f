package syntax

import (
	"github.com/typelens/typelens/core/expr"
)

// The parts of a query that are skipped.
const (
	theProjection = "the projection"
	theOrder      = "the order"
	theScore      = "the score"
	theSlice      = "the slice"
	theIndex      = "the index"
)

// dataset reads what follows "*", at the start of the text, as the conditions of its filter.
func (p *parser) dataset(at int) *expr.Node {
	if at != p.start {
		return p.OutOfScope(at, "a query inside an expression")
	}
	var conditions []*expr.Node
	changedBy := "" // The first part after which a filter would see other rows, or other fields.
	for {
		partAt := p.At
		condition, skipped, more := p.queryPart(len(conditions) == 0)
		switch {
		case !more:
			return p.keeps(at, conditions)
		case condition != nil && changedBy != "":
			p.OutOfScope(partAt, "a filter that comes after "+changedBy)
		case condition != nil:
			conditions = append(conditions, condition)
		case skipped != "":
			p.NoteSkipped(skipped)
			if changedBy == "" && skipped != theOrder {
				changedBy = skipped
			}
		}
	}
}

func (p *parser) keeps(at int, conditions []*expr.Node) *expr.Node {
	if len(conditions) == 0 {
		return p.OutOfScope(at, "the dataset * with no filter, such as *[age > 30],")
	}
	p.filter = p.Built(expr.NewKeeps(conditions...), at)
	return p.filter
}

// queryPart reads one traversal of the dataset: a condition, a part to skip, or one that does nothing.
func (p *parser) queryPart(needsFilter bool) (condition *expr.Node, skipped string, more bool) {
	switch {
	case p.Sees("["):
		condition, skipped = p.querySubscript(needsFilter)
		return condition, skipped, true
	case p.takeDot():
		p.NeedName("a field name")
	case p.Take("->"):
		p.Take(p.Name())
	case p.Sees("{"):
		p.ReadSkipped(func() { p.Object(p.member) })
	case p.takePipe():
		return nil, p.queryPipe(), true
	default:
		return nil, "", false
	}
	return nil, theProjection, true
}

func (p *parser) querySubscript(needsFilter bool) (condition *expr.Node, skipped string) {
	at := p.At
	key, kind := p.subscript()
	switch kind {
	case everyItem:
		return nil, ""
	case byIndex:
		return nil, theIndex
	case bySlice:
		return nil, theSlice
	case byKey:
		return nil, theProjection
	default:
		if kind == byParameter && !needsFilter {
			p.OutOfScope(at, "a parameter alone in a subscript, which could be an index or one more filter,")
		}
		return key, ""
	}
}

// queryPipe reads what follows "|", and returns what it is. It leaves a projection to be read next.
func (p *parser) queryPipe() string {
	if p.Sees("{") {
		return theProjection
	}
	var name string
	p.ReadSkipped(func() { name, _ = p.pipeCall() })
	if name == "score" {
		return theScore
	}
	return theOrder
}
