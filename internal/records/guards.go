package records

import (
	"fmt"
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
	strict := jsontext.Skipper{Text: strings.ToValidUTF8(record, "?")}
	if strict.Value(0, 0) != jsontext.Malformed {
		return nil
	}
	word := jsontext.NonFinite(strict.Text[strict.Fault.Offset:])
	return fmt.Errorf("a gjson path misreads the data's %s: use a path with only keys, # and *", word)
}

// checkStrings refuses valid JSON with a string that nests too deep when it is read as JSON, up to the given number
// of times over. That is what @fromstr does, and the modifiers after it recurse with no limit.
func checkStrings(text string, times int) error {
	for times > 0 {
		start := strings.IndexByte(text, '"')
		if start < 0 {
			break
		}
		past := jsontext.Skip(text, start)
		inner := jsontext.Unquote(text[start:past])
		text = text[past:]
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
