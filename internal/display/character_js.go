package display

import "unicode/utf8"

// cutCharacter counts code points. A web page has no columns, so it need not download the tables of widths.
func cutCharacter(s string) (columns int, rest string) {
	_, size := utf8.DecodeRuneInString(s)
	return 1, s[size:]
}
