// Package outcome parses and compares outcomes as recordings and adapters write them, "?" included.
package outcome

import (
	"cmp"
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
// Unlike a question, it keeps every digit of a whole number that is too wide for an int64.
func Parse(text string) (dialects.Outcome, error) {
	if rule, ok := words[strings.TrimSpace(text)]; ok {
		return rule.Refuses(), nil
	}
	n, err := expr.Parse(text)
	if errors.Is(err, core.ErrTooDeep) {
		return dialects.Outcome{}, core.ErrTooDeep
	}
	if err != nil || n.Op() != expr.Literal {
		return dialects.Outcome{}, notAnOutcome(text)
	}
	return dialects.Outcome{Value: keepWideInts(n.Value(), text)}, nil
}

func notAnOutcome(text string) error {
	err := fmt.Errorf(`expected an outcome (a value, error, unsupported or ?), found "%s"`, display.Shorten(text, 60))
	lower := strings.ToLower(strings.TrimSpace(text))
	if words[lower] != nil || lower == "true" || lower == "false" || lower == "null" { // A spreadsheet writes TRUE.
		return fmt.Errorf("%w: write %s", err, lower)
	}
	return err
}

var unexplained = &dialects.Rule{ID: "unexplained", Reason: "The dialect gives no reason"}

// RuleOf returns the rule behind o, or one that says that there is none. It is never nil.
func RuleOf(o dialects.Outcome) *dialects.Rule { return cmp.Or(o.Rule, unexplained) }

// NotSentID is the id of the rule of every [NotSent] result. An adapter cannot give it.
const NotSentID = "typelens.not-sent"

// NotSent returns the "?" for a question that typelens could not put to an adapter. A gate skips it.
func NotSent(reason string) dialects.Result {
	rule := &dialects.Rule{ID: NotSentID, Reason: reason, Status: dialects.NotAsked}
	return dialects.Result{Outcome: rule.Refuses()}
}

// IsNotSent reports whether o came from [NotSent].
func IsNotSent(o dialects.Outcome) bool {
	return o.Status() == dialects.NotAsked && o.Rule.ID == NotSentID
}

// IsWithheld reports whether o is a "?" that the dialect itself gave. Where an answer is due, a gate fails on it.
func IsWithheld(o dialects.Outcome) bool { return o.Status() == dialects.NotAsked && !IsNotSent(o) }
