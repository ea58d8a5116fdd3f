package records

import (
	"strings"

	"github.com/tidwall/gjson"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/jsontext"
)

// Path selects values in a record. The zero Path selects the record itself.
//
// It has gjson's syntax, but its plain steps are followed here, and select all that they name: # is
// every element even at the end, where gjson reads a length, * is every member, and a repeated key is each of its
// values. Whatever else gjson knows, such as a query or a modifier, is left to it.
type Path struct {
	Query string // The part for gjson, which comes first. It may be empty.
	Steps []Step
}

// Step is one plain step of a path.
type Step struct {
	Kind StepKind
	Key  string
}

// StepKind is what a step selects.
type StepKind uint8

// The kinds of step.
const (
	ByKey        StepKind = iota // The members with the key; or, if it is a number, that element.
	EveryElement                 // #
	EveryMember                  // *
)

const wholeRecord = "@this"

// ParsePath reads a path. It parses what [Path.String] prints as the same path.
func ParsePath(text string) (Path, error) {
	if text == "" || text == wholeRecord {
		return Path{}, nil
	}
	if steps, ok := plainSteps(text); ok && len(steps) <= core.MaxDepth {
		return Path{Steps: steps}, nil
	}
	if err := checkQueryLength(text); err != nil {
		return Path{}, err
	}
	for pipe := indexOutside(text, "|"); pipe < len(text); pipe += 1 + indexOutside(text[pipe+1:], "|") {
		if steps, ok := plainSteps(text[pipe+1:]); ok && pipe > 0 {
			return Path{text[:pipe], steps}, nil
		}
	}
	p := Path{Query: text}
	for strings.HasSuffix(p.Query, ".#") && !strings.HasSuffix(p.Query, `\.#`) {
		p.Query = strings.TrimSuffix(p.Query, ".#")
		p.Steps = append(p.Steps, Step{Kind: EveryElement})
	}
	return p, nil
}

// IsZero reports whether the path selects the record itself.
func (p Path) IsZero() bool { return p.Query == "" && len(p.Steps) == 0 }

// String prints the path, with control characters escaped.
func (p Path) String() string {
	var parts []string
	for i, step := range p.Steps {
		switch {
		case step.Kind == EveryElement:
			parts = append(parts, "#")
		case step.Kind == EveryMember:
			parts = append(parts, "*")
		case i == 0 && step.Key == "":
			parts = append(parts, wholeRecord, "")
		default:
			parts = append(parts, display.Escape(gjson.Escape(step.Key)))
		}
	}
	steps := strings.Join(parts, ".")
	switch {
	case p.IsZero():
		return wholeRecord
	case p.Query == "" || steps == "":
		return p.Query + steps
	}
	return p.Query + "|" + steps
}

// plainSteps reads a path that has only keys, # and *.
func plainSteps(text string) (steps []Step, ok bool) {
	if strings.HasPrefix(text, "..") { // gjson's way to read JSON Lines.
		return nil, false
	}
	text = strings.TrimPrefix(text, wholeRecord+".")
	for {
		step, end, ok := plainStep(text)
		if !ok {
			return nil, false
		}
		steps = append(steps, step)
		if end == len(text) {
			return steps, true
		}
		text = text[end+len("."):]
	}
}

// plainStep reads up to the first dot. Besides gjson's escapes it knows JSON's, for what cannot be shown.
func plainStep(text string) (step Step, end int, ok bool) {
	first, _, _ := strings.Cut(text, ".")
	switch {
	case first == "#":
		return Step{Kind: EveryElement}, 1, true
	case first == "*":
		return Step{Kind: EveryMember}, 1, true
	case first != "" && strings.ContainsAny(first[:1], "#@![{"):
		return Step{}, 0, false
	}
	var key strings.Builder
	for end < len(text) && text[end] != '.' {
		if strings.ContainsAny(text[end:end+1], "|*?") {
			return Step{}, 0, false
		}
		if text[end] == '\\' && end+1 < len(text) {
			if r, past, isEscape := jsontext.ScanEscape(text, end); isEscape {
				key.WriteRune(r)
				end = past
				continue
			}
			end++
		}
		key.WriteByte(text[end])
		end++
	}
	return Step{Key: key.String()}, end, true
}

// indexOutside returns the offset of the first of some characters that is outside all brackets and strings
// of a gjson path, or else the path's length.
func indexOutside(text, characters string) int {
	depth, inString := 0, false
	for at := 0; at < len(text); at++ {
		switch c := text[at]; {
		case c == '\\':
			at++
		case c == '"':
			inString = !inString
		case inString:
		case depth == 0 && strings.IndexByte(characters, c) >= 0:
			return at
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		}
	}
	return len(text)
}
