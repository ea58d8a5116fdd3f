//go:build !js

package display

import "github.com/rivo/uniseg"

// cutCharacter returns the columns of the first character that a reader sees in s, and the text after it.
func cutCharacter(s string) (columns int, rest string) {
	_, rest, columns, _ = uniseg.FirstGraphemeClusterInString(s, -1)
	return columns, rest
}
