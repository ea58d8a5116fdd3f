package kit

import (
	"cmp"
	"math/bits"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/jsontext"
)

// firstDisputedByte starts U+E000 in UTF-8. The orders of strings differ in one place: a
// surrogate pair, whose UTF-8 starts at 0xF0, comes before U+E000 to U+FFFF in UTF-16.
const firstDisputedByte = 0xee

// CompareText orders two strings by code point, or by UTF-16 unit as JavaScript
// does. It also reports whether the other order would disagree.
func CompareText(a, b string, byUTF16 bool) (order int, disputed bool) {
	at := sharedPrefix(a, b)
	if at == len(a) || at == len(b) {
		return cmp.Compare(len(a), len(b)), false
	}
	x, y := a[at], b[at]
	disputed = min(x, y) >= firstDisputedByte && (x >= 0xf0) != (y >= 0xf0)
	if (x < y) != (disputed && byUTF16) {
		return -1, disputed
	}
	return 1, disputed
}

// sharedPrefix counts the bytes that a and b both start with.
func sharedPrefix(a, b string) (count int) {
	for shorter := min(len(a), len(b)); count+8 <= shorter; count += 8 {
		if difference := jsontext.Word(a[count:]) ^ jsontext.Word(b[count:]); difference != 0 {
			return count + bits.TrailingZeros64(difference)/8
		}
	}
	for count < len(a) && count < len(b) && a[count] == b[count] {
		count++
	}
	return count
}

// TextOrderIsDisputed reports whether code points and UTF-16 units would sort
// the strings of an array differently, given the array sorted by either.
func TextOrderIsDisputed(sorted core.Value) bool {
	for i := 1; i < sorted.Len() && sorted.Has(core.HasAstral); i++ {
		if _, disputed := CompareText(sorted.Item(i-1).Text(), sorted.Item(i).Text(), false); disputed {
			return true
		}
	}
	return false
}
