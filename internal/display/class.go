package display

import "strings"

// OutcomeClass sorts an outcome's text into the classes that a page has a mark for.
func OutcomeClass(text string) string {
	switch {
	case text == "true" || text == "false" || text == "null" || text == "error" || text == "unsupported":
		return text
	case text == "?":
		return "unsupported"
	case strings.HasPrefix(text, `"`):
		return "string"
	case strings.ContainsAny(text, "[{("):
		return "other"
	case strings.Trim(text, "-0123456789") == "":
		return "int"
	}
	return "float"
}
