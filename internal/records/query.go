package records

import (
	"cmp"
	"fmt"
	"sort"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/jsontext"
)

// Match is what a gjson path gives.
type Match struct {
	Text   string // Valid JSON, or empty if the path gives nothing.
	copies []copied
}

// copied is a part of a match that is also in the record.
type copied struct{ at, origin, length int }

// IsEmpty reports whether the match has nothing from the record. Where a query or a # finds nothing,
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
	err := cmp.Or(checkQueryLength(path), checkFinite(record))
	if err == nil {
		err = checkStrings(record, strings.Count(path, "@fromstr"))
	}
	if err == nil {
		err = checkQueries(record, "", path, "")
	}
	if err != nil {
		return Match{}, err
	}
	result := gjson.Get(record, path)
	text := strings.TrimSpace(result.Raw)
	switch {
	case text == "":
		return Match{}, nil
	case !isValue(text):
		return Match{}, fmt.Errorf(`the path "%s" gives no valid JSON`, display.Shorten(path, 60))
	case occursAt(record, result.Index, text):
		return Match{text, []copied{{0, result.Index, len(text)}}}, nil
	}
	return Match{text, gathered(record, text, result.Indexes)}, nil
}

func occursAt(record string, at int, text string) bool {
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
		end := jsontext.Skip(array, start)
		if end == jsontext.Malformed || !occursAt(record, origin, array[start:end]) {
			break
		}
		copies = append(copies, copied{start, origin, end - start})
		separator = jsontext.SkipSpace(array, end)
	}
	return copies
}
