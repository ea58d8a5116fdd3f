package records

import (
	"fmt"
	"iter"
	"strings"

	"github.com/typelens/typelens/core"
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

// checkFinite refuses a record with NaN or Infinity, which gjson skips as if the value were not there.
func checkFinite(record string) error {
	if !strings.Contains(record, "NaN") && !strings.Contains(record, "Infinity") {
		return nil
	}
	for token := range stringsAndNonFinite(record) {
		if token[0] != '"' {
			return fmt.Errorf("a gjson path misreads the data's %s: use a path with only keys, # and *", token)
		}
	}
	return nil
}

// checkStrings refuses valid JSON with a string that nests too deep when it is read as JSON, up to the given number
// of times over. That is what @fromstr does, and the modifiers after it recurse with no limit.
func checkStrings(text string, times int) error {
	if times == 0 {
		return nil
	}
	for token := range stringsAndNonFinite(text) {
		if token[0] != '"' {
			continue
		}
		inner := jsontext.Unquote(token)
		if end := jsontext.Skip(inner, 0); end != jsontext.Malformed {
			if err := checkStrings(inner[:end], times-1); err != nil {
				return err
			}
		} else if strings.Count(inner, "[")+strings.Count(inner, "{") > core.MaxDepth {
			// gjson reads on past a fault, so any of these may open a level.
			return fmt.Errorf("in a string that @fromstr may read, %w", core.ErrTooDeep)
		}
	}
	return nil
}

// stringsAndNonFinite yields the strings, keys, NaN and Infinity of leniently valid JSON, as they are written.
func stringsAndNonFinite(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for at := 0; at < len(text); {
			if c := text[at]; c != '"' && c != 'N' && c != 'I' {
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
