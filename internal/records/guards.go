package records

import (
	"fmt"
	"iter"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/jsontext"
)

// checkQueryLength refuses a path that is too long, since gjson recurses on its parts with no limit.
func checkQueryLength(path string) error {
	const maxPath = 4096
	if len(path) > maxPath {
		return fmt.Errorf("the path is longer than the limit of %d bytes", maxPath)
	}
	return nil
}

// comparand matches the number on the right of a query's operator. gjson reads a quoted one as a number too.
var comparand = regexp.MustCompile(`[=<>]\s*"?([-+]?[\d.]+(?:[eE][-+]?\d+)?)`)

// checkComparisons refuses a query whose number has the same double as another in the record, since gjson compares
// doubles. Without such a pair its comparisons are exact.
func checkComparisons(record, path string) error {
	if !strings.ContainsAny(path, "=<>") {
		return nil
	}
	for _, match := range comparand.FindAllStringSubmatch(path, -1) {
		written := strings.TrimPrefix(match[1], "+")
		double, err := strconv.ParseFloat(written, 64)
		if err != nil || math.Abs(double) < 1<<53 {
			continue
		}
		wanted := core.Float(double)
		if whole, err := strconv.ParseInt(written, 10, 64); err == nil {
			wanted = core.Int(whole)
		}
		if twin := findTwin(record, wanted); twin != "" {
			return fmt.Errorf("a query in a path compares numbers as doubles, "+
				"so it cannot tell %s from the data's %s: select by position or by another field",
				display.Shorten(written, 40), display.Shorten(twin, 40))
		}
	}
	return nil
}

// findTwin returns a number in valid JSON that is not the wanted one, but has its double, which is not 0; or "".
func findTwin(text string, wanted core.Value) string {
	for token := range stringsAndNumbers(text) {
		value, _ := core.ParseJSON(token) // Null for what only a lenient reader lets through.
		if value.Float() == wanted.Float() && !core.Equivalent(value, wanted) {
			return token
		}
	}
	return ""
}

// checkStrings refuses valid JSON with a string that nests too deep when it is read as JSON, up to the given number
// of times over. That is what @fromstr does, and the modifiers after it recurse with no limit.
func checkStrings(text string, times int) error {
	if times == 0 {
		return nil
	}
	for token := range stringsAndNumbers(text) {
		if token[0] != '"' {
			continue
		}
		inner := jsontext.Unquote(token)
		if end := jsontext.Skip(inner, 0); end != jsontext.Malformed {
			if err := checkStrings(inner[:end], times-1); err != nil {
				return err
			}
		} else if strings.Count(inner, "[")+strings.Count(inner, "{") > core.MaxDepth {
			// gjson reads on past a flaw, so any of these may open a level.
			return fmt.Errorf("in a string that @fromstr may read, %w", core.ErrTooDeep)
		}
	}
	return nil
}

// stringsAndNumbers yields those of valid JSON as they are written, keys too.
func stringsAndNumbers(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for at := 0; at < len(text); {
			if c := text[at]; c != '"' && c != '-' && !jsontext.IsDigit(c) {
				at++
				continue
			}
			end := jsontext.Skip(text, at)
			if !yield(text[at:end]) {
				return
			}
			at = end
		}
	}
}
