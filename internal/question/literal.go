package question

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// Literal reads a record or a parameter: JSON, or any other value that the notation has a literal for, such as nan.
func Literal(text string) (*expr.Node, error) {
	value, err := core.ParseJSON(text)
	if err == nil {
		return expr.NewLiteral(value), nil
	}
	n, notationErr := expr.Parse(text)
	if notationErr == nil && n.Op() == expr.Literal {
		return n, nil
	}
	return nil, err
}
