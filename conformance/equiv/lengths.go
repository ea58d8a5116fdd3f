package equiv

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
)

// The lengths of strings and arrays that are made to match a constant.
const (
	maxShort       = 101     // A longer one costs too much to be combined with every value of the other names.
	maxLength      = 100_001 // Of one,
	maxTotalLength = 1 << 19 // and of all that a name has.
)

// lengths returns those at and beside each constant, in rising order, if the hint set's uses call for any.
func (h *hintSet) lengths() (short, long []int) {
	if !h.has(usesLength) {
		return nil, nil
	}
	all := []int{2}
	for _, v := range h.constants {
		if size := math.Abs(v.Float()); v.IsNumber() && size < maxLength { // A position may count from the end.
			all = append(all, max(int(size)-1, 0), int(size), int(size)+1)
			if h.has(usesItems) { // It may be the last position of a slice, which leaves out only what is two longer.
				all = append(all, int(size)+2)
			}
		}
	}
	slices.Sort(all)
	total := 0
	for _, length := range slices.Compact(all) {
		if total += length; length <= maxShort {
			short = append(short, length)
		} else if total <= maxTotalLength {
			long = append(long, length)
		}
	}
	return short, long
}

// uniform returns the plainest string and array of a length.
func uniform(length int) []core.Value {
	ones := slices.Repeat([]core.Value{core.Int(1)}, length)
	return []core.Value{core.String(strings.Repeat("a", length)), core.Array(ones...)}
}

// padded returns a string that starts with the greatest of the hint set's strings, and arrays that
// start or end with them all. They pass a test of their length and one of their content at once.
func (h *hintSet) padded(length int) (values []core.Value) {
	texts := h.few(isString)
	if texts == nil {
		return nil
	}
	start := slices.MaxFunc(texts, func(a, b core.Value) int { return strings.Compare(a.Text(), b.Text()) }).Text()
	if room := length - utf8.RuneCountInString(start); room > 0 {
		values = append(values, core.String(start+strings.Repeat("a", room)))
	}
	if room := length - len(texts); room > 0 {
		others := slices.Repeat([]core.Value{core.String("?")}, room)
		values = append(values, core.Array(slices.Concat(texts, others)...))
		values = append(values, core.Array(slices.Concat(others, texts)...))
	}
	return values
}

// varied returns an array of different items, and strings of as many letters that are longer in bytes or in UTF-16.
func varied(length int) []core.Value {
	if length == 0 {
		return nil
	}
	items, letters := make([]core.Value, length), make([]byte, length)
	for i := range items {
		items[i], letters[i] = core.Int(int64(i+1)), 'a'+byte(i%26)
	}
	start := string(letters[:length-1])
	return []core.Value{core.Array(items...), core.String(start + "é"), core.String(start + "😀")}
}
