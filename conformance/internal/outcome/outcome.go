// Package outcome reads an outcome as recordings and adapters spell it.
package outcome

import (
	"errors"
	"fmt"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
)

var words = map[string]*dialects.Rule{
	"error":       {Status: dialects.Refused},
	"unsupported": {Status: dialects.Unsupported},
	"?":           {Status: dialects.NotAsked},
}

// Parse reads a value in the notation, "error", "unsupported" or "?". Its rule has only a status.
func Parse(text string) (dialects.Outcome, error) {
	if rule, ok := words[strings.TrimSpace(text)]; ok {
		return rule.Refuses(), nil
	}
	n, err := expr.Parse(text)
	if errors.Is(err, core.ErrTooDeep) {
		return dialects.Outcome{}, core.ErrTooDeep
	}
	if err != nil || n.Op() != expr.Literal {
		return dialects.Outcome{}, fmt.Errorf(`expected an outcome (a value, error, unsupported or ?), found %q`, display.Shorten(text, 60))
	}
	return dialects.Outcome{Value: n.Value()}, nil
}
