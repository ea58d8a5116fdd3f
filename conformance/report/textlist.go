package report

import (
	"unicode/utf16"
	"unicode/utf8"

	"github.com/typelens/typelens/internal/jsonout"
)

// textList is a list of texts for the page, written as the edits that make each from the one before. The suite's
// cases differ at their ends, and in the same ways again and again, so the edits compress far better than the texts.
type textList []string

// MarshalJSON writes, for each text, how many UTF-16 units to drop from the end of the last and what to add.
func (list textList) MarshalJSON() ([]byte, error) {
	drop, add := make([]int, len(list)), make([]string, len(list))
	last := ""
	for i, text := range list {
		shared := sharedPrefix(last, text)
		for _, r := range last[shared:] {
			drop[i] += utf16.RuneLen(r)
		}
		add[i] = text[shared:]
		last = text
	}
	return jsonout.Line(struct {
		Drop []int    `json:"drop"`
		Add  []string `json:"add"`
	}{drop, add})
}

// sharedPrefix counts the bytes of the whole characters that both start with.
func sharedPrefix(a, b string) (length int) {
	for length < min(len(a), len(b)) && a[length] == b[length] {
		length++
	}
	for length > 0 && length < len(b) && !utf8.RuneStart(b[length]) {
		length--
	}
	return length
}
