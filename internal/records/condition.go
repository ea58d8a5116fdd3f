package records

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/jsontext"
)

// A gjson query, as in #(n>5), reads its operand as the type of each value that it tests, compares numbers as
// doubles, and matches no null, array or object. So each comparison is made again here, exactly and with no
// conversion, and the path is refused if gjson's result differs.

// marker labels the arrays that a query is applied to, in the result of a path that is cut short at the query.
const marker = `"\u0000queried":`

// checkQueries checks the queries in a part of a path. Around it are the text before it, and the closing brackets.
func checkQueries(record, before, part, closing string) (err error) {
	afterWildcard := false
	for at := 0; at < len(part) && err == nil; at++ {
		switch c, rest := part[at], part[at+1:]; {
		case c == '\\':
			at++
		case c == '"' && closing != "":
			at = max(at, jsontext.Skip(part, at)-1)
		case strings.IndexByte("*?|,@", c) >= 0:
			afterWildcard = c == '*' || c == '?'
		case c == '#' && strings.IndexAny(rest, "([") == 0:
			head, text := before+part[:at], rest[1:1+indexOutside(rest[1:], ")]")]
			if afterWildcard || (strings.Contains(text, "|") && afterArrayStep.MatchString(head)) {
				return fmt.Errorf("gjson is not reliable for the query #(%s): "+
					"it follows a wildcard, or it has a | and follows a step with #", display.Shorten(text, 60))
			}
			if lines, ok := strings.CutSuffix(head, ".."); ok && startsStep(lines) {
				head = lines + "[@this]." // It reads the text as JSON Lines.
			}
			at += len("(") + len(text) + len(")")
			arrays := gjson.Get(record, head+"{"+marker+"@this}"+closing).Raw
			err = parseCondition(text).checkIn(arrays, strings.HasPrefix(part[min(at+1, len(part)):], "#"))
		case (c == '[' || c == '{') && startsStep(part[:at]):
			end := indexOutside(rest, "]}")
			err = checkQueries(record, before+part[:at+1], rest[:end], rest[end:min(end+1, len(rest))]+closing)
			at += 1 + end
		}
	}
	return err
}

// afterArrayStep matches the end of #, #(...) or #(...)#, after which gjson splits the next query at a | inside it.
var afterArrayStep = regexp.MustCompile(`[#)\]]\.$`)

func startsStep(before string) bool {
	return before == "" || strings.ContainsAny(before[len(before)-1:], ".|,:[{")
}

// condition is what a query has between its brackets.
type condition struct {
	text, field, operator string
	operand               string     // As it is written.
	value                 core.Value // The operand. A word that is not JSON is a string.
}

// orders has, for each operator, whether it holds for less, equal, greater, and for values that have no order.
var orders = map[string][4]bool{
	"=": {1: true}, "==": {1: true}, "!=": {true, false, true, true},
	"<": {0: true}, "<=": {0: true, 1: true}, ">": {2: true}, ">=": {1: true, 2: true},
}

func parseCondition(text string) condition {
	at := indexOutside(text, "!=<>%")
	end := min(at+1, len(text))
	if strings.HasPrefix(text[end:], "=") {
		end++
	}
	c := condition{text, strings.TrimSpace(text[:at]), text[at:end], strings.TrimSpace(text[end:]), core.Null()}
	var err error
	if jsontext.IsDecimal(c.operand) {
		c.value = core.Float(jsontext.ParseDecimal(c.operand))
	} else if c.value, err = core.ParseJSON(c.operand); err != nil {
		c.value = core.String(strings.Trim(c.operand, `"`))
	}
	return c
}

// checkIn checks the elements of each marked array in a text: all of them, or only up to the first that matches.
func (c condition) checkIn(text string, all bool) (err error) {
	for _, array := range strings.Split(text, marker)[1:] {
		s := jsontext.Skipper{Text: array, Lenient: true}
		if first, start := jsontext.Next(array, 0); first == '[' && err == nil {
			s.Elements(start, 0, func(at int) int {
				end, matches := s.Value(at, 0), false
				if end != jsontext.Malformed {
					matches, err = c.check(gjson.Parse(array[at:end]))
				}
				if err != nil || (matches && !all) {
					return jsontext.Malformed // It stops the search.
				}
				return end
			})
		}
	}
	return err
}

// check checks one element. It leaves patterns, and explicit conversions such as ~true, to gjson.
func (c condition) check(value gjson.Result) (matches bool, err error) {
	if value.Type == gjson.JSON {
		if err := checkQueries(value.Raw, "", c.field, ""); err != nil {
			return false, err
		}
		value = value.Get(c.field)
	} else if c.field != "" {
		return false, nil
	}
	holds, compares := orders[c.operator]
	if !compares || !value.Exists() || strings.HasPrefix(c.operand, "~") {
		return false, nil
	}
	if value.Type == gjson.Number && c.value.IsNumber() && value.Num != c.value.Float() {
		return holds[1+cmp.Compare(value.Num, c.value.Float())], nil
	}
	order, why := c.compare(value)
	if matches = holds[order]; matches == gjson.Get("[["+value.Raw+"]]", "#(0"+c.operator+c.operand+")").Exists() {
		return matches, nil
	}
	return false, fmt.Errorf("gjson would get the query #(%s) wrong for the data's %s: %s",
		display.Shorten(c.text, 60), display.Shorten(value.Raw, 40), why)
}

// compare returns an index into a row of orders, and the reason why gjson may differ.
func (c condition) compare(value gjson.Result) (order int, why string) {
	switch kind := c.value.Kind(); {
	case value.Type == gjson.Number && c.value.IsNumber():
		return 1 + jsontext.CompareDecimals(value.Raw, c.operand),
			"it compares numbers as doubles; select by position or by another field"
	case value.Type == gjson.String && kind == core.KindString:
		return 1 + cmp.Compare(jsontext.Unquote(value.Raw), c.value.Text()), "it misreads a leading ~, and invalid text"
	case value.IsBool() && kind == core.KindBool:
		return 1 + cmp.Compare(value.Raw, c.operand), "it does not order booleans"
	case value.Type == gjson.Null || kind == core.KindNull:
		why = "it cannot compare with null; ==~null matches a null or absent field, and !=~null any other"
	case value.Type == gjson.JSON:
		why = "it cannot compare an array or an object"
	default:
		why = "it converts the operand to the type of each value"
	}
	if own, err := core.ParseJSON(value.Raw); err == nil && core.Equivalent(own, c.value) {
		return 1, why
	}
	return 3, why
}
