package equiv_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// This file reads a "holds when" line as a person would, so that a test can hold its words to the cases.

const (
	noun = `(?:an? )?(?:numbers? other than nan|finite (?:number|float)s?|infinite|nan|null|absent|bytes|regex(?:es)?|` +
		`(?:boolean|number|int|float|string|array|object|datetime|function)s?)\b`
	nouns = noun + `(?:(?:, | or | nor )` + noun + `)*`
	label = `\$?[a-z](?:\.[a-z])?\b`
)

var (
	nounPattern  = regexp.MustCompile(noun)
	labelPattern = regexp.MustCompile(label)
	// statement has a subject, a negation, the types, and what joins it to the next.
	statement = regexp.MustCompile(`^(?:(?:both|all) have the same type|` +
		`(both|all|each|neither|none|either|at least one|` + label + `(?:(?:, | and )` + label + `)*) (?:is|are) ` +
		`(not |neither )?(` + nouns + `))(,? and |,? or |$)`)
)

var nounTypes = map[string]string{
	"number": "int float inf nan", "number other than nan": "int float inf", "numbers other than nan": "int float inf",
	"finite number": "int float", "float": "float inf nan", "finite float": "float", "infinite": "inf",
	"byte": "bytes", "regexe": "regex",
}

func typesNamed(text string) (types []string) {
	for _, word := range nounPattern.FindAllString(text, -1) {
		word = strings.TrimSuffix(strings.TrimPrefix(strings.TrimPrefix(word, "a "), "an "), "s")
		if nounTypes[word] != "" {
			word = nounTypes[word]
		}
		types = append(types, strings.Fields(word)...)
	}
	return types
}

type test func(rawCase) bool

// readCondition returns what a line says of a case. In it "and" binds tighter than "or".
func readCondition(t *testing.T, text string, leaves []string) test {
	t.Helper()
	alternatives := [][]test{nil}
	for rest := text; rest != ""; {
		match := statement.FindStringSubmatch(rest)
		require.NotNil(t, match, "cannot read %q in %q", rest, text)
		last := len(alternatives) - 1
		alternatives[last] = append(alternatives[last], readStatement(match[1], match[2] != "", match[3], leaves))
		if strings.Contains(match[4], "or") {
			alternatives = append(alternatives, nil)
		}
		rest = rest[len(match[0]):]
	}
	return func(c rawCase) bool {
		return slices.ContainsFunc(alternatives, func(tests []test) bool {
			return !slices.ContainsFunc(tests, func(passes test) bool { return !passes(c) })
		})
	}
}

func readStatement(subject string, isNegated bool, predicate string, leaves []string) test {
	types, names, needed := typesNamed(predicate), leaves, len(leaves)
	switch subject {
	case "":
		return func(c rawCase) bool { return c.haveOneType(leaves) }
	case "both", "all", "each":
	case "neither", "none":
		isNegated = true
	case "either", "at least one":
		needed = 1
	default:
		names = labelPattern.FindAllString(strings.ReplaceAll(subject, " and ", ", "), -1)
		needed = len(names)
	}
	return func(c rawCase) bool {
		count := 0
		for _, name := range names {
			if slices.Contains(types, c.types[name]) != isNegated {
				count++
			}
		}
		return count >= needed
	}
}
