// Package jstext knows JavaScript's whitespace, for the dialect and its parser.
package jstext

import "unicode"

// IsSpace reports whether \s matches r in JavaScript.
func IsSpace(r rune) bool { return r == 0xfeff || (r != 0x85 && unicode.IsSpace(r)) }
