package records

import (
	"fmt"
	"math"
	"regexp"
	"sort"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/jsontext"
)

// Match is what a gjson path gives.
type Match struct {
	Text   string // Valid JSON, or empty if the path gives nothing.
	copies []copied
}

// copied is a stretch of a match that stands in the record too.
type copied struct{ at, origin, length int }

// IsEmpty reports whether the match has nothing of the record's. Where a query or a # finds nothing,
// gjson still builds the brackets.
func (m Match) IsEmpty() bool { return len(m.copies) == 0 && strings.Trim(m.Text, "[]{},") == "" }

// Origin returns where in the record an offset into the match came from, or 0 if the path built that text.
func (m Match) Origin(at int) int {
	after := sort.Search(len(m.copies), func(i int) bool { return m.copies[i].at > at })
	if after == 0 {
		return 0
	}
	if part := m.copies[after-1]; at < part.at+part.length {
		return part.origin + at - part.at
	}
	return 0
}

// Query asks gjson for a path in valid JSON. The empty path gives the whole record.
// It refuses what gjson would get wrong, and text built by the path that is not JSON.
func Query(record, path string) (Match, error) {
	if path == "" {
		return Match{record, []copied{{0, 0, len(record)}}}, nil
	}
	if err := checkQueryLength(path); err != nil {
		return Match{}, err
	}
	if err := checkComparisons(record, path); err != nil {
		return Match{}, err
	}
	result := gjson.Get(record, path)
	text := strings.TrimSpace(result.Raw)
	switch {
	case text == "":
		return Match{}, nil
	case !isValue(text):
		return Match{}, fmt.Errorf("the path %q gives no valid JSON", display.Shorten(path, 60))
	case standsAt(record, result.Index, text):
		return Match{text, []copied{{0, result.Index, len(text)}}}, nil
	}
	return Match{text, gathered(record, text, result.Indexes)}, nil
}

func standsAt(record string, at int, text string) bool {
	return at < len(record) && strings.HasPrefix(record[at:], text)
}

// gathered places the elements of an array that a path with # has built, from the origins that gjson gives.
func gathered(record, array string, origins []int) (copies []copied) {
	if array[0] != '[' {
		return nil
	}
	separator := 0
	for _, origin := range origins {
		start := jsontext.SkipSpace(array, separator+1)
		end := Skip(array, start, 0)
		if end == Malformed || !standsAt(record, origin, array[start:end]) {
			break
		}
		copies = append(copies, copied{start, origin, end - start})
		separator = jsontext.SkipSpace(array, end)
	}
	return copies
}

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
	for at := 0; at < len(text); {
		if c := text[at]; c != '"' && c != '-' && !jsontext.IsDigit(c) {
			at++
			continue
		}
		token := text[at:Skip(text, at, 0)]
		at += len(token)
		value, _ := core.ParseJSON(token) // Null for what only a lenient reader lets through.
		if value.Float() == wanted.Float() && !core.Equivalent(value, wanted) {
			return token
		}
	}
	return ""
}
