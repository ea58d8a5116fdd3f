// Package typo guesses what someone meant by a word that is not known.
package typo

import "strings"

// Nearest returns the known word that is one typo from word, or two if it is long, or else "".
// Letter case does not count.
func Nearest(word string, known []string) (nearest string) {
	const longWord, longestWord = 8, 100
	typed := []rune(strings.ToLower(word))
	if len(typed) > longestWord {
		return ""
	}
	allowed := min(len(typed)/3, 1) + min(len(typed)/longWord, 1)
	for _, candidate := range known {
		if len(candidate) > 4*longestWord {
			continue
		}
		if typos := distance(typed, []rune(strings.ToLower(candidate))); typos <= allowed {
			nearest, allowed = candidate, typos-1
		}
	}
	return nearest
}

// distance counts the letters to add, drop or change, and the neighbours to swap, to turn a into b.
func distance(a, b []rune) int {
	rows := make([][]int, len(a)+1) // rows[i][j] is that of a[:i] and b[:j].
	for i := range rows {
		rows[i] = make([]int, len(b)+1)
		for j := range rows[i] {
			switch {
			case i == 0 || j == 0:
				rows[i][j] = i + j
			case a[i-1] == b[j-1]:
				rows[i][j] = rows[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				rows[i][j] = 1 + min(rows[i-1][j], rows[i][j-1], rows[i-2][j-2])
			default:
				rows[i][j] = 1 + min(rows[i-1][j], rows[i][j-1], rows[i-1][j-1])
			}
		}
	}
	return rows[len(a)][len(b)]
}

// Constant returns the notation's spelling of a constant that another language writes as word, or else "".
func Constant(word string) string {
	switch lower := strings.ToLower(word); lower {
	case "none", "nil", "undefined":
		return "null"
	case "infinity":
		return "inf"
	case "null", "true", "false", "nan", "inf":
		return lower
	default:
		return ""
	}
}
