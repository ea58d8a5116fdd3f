package cli

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/internal/display"
)

// junitReport is JUnit's XML, with a suite for each recording, and a test case for each cell or for each rule.
type junitReport struct {
	byRule bool
	suites []*junitSuite
}

type junitSuite struct {
	name   string
	counts cellCounts // Of its test cases.
	cases  []byte

	// These gather the cells of each rule, until there are no more.
	rules map[dialectRule]ruleCells
	drift recordings.Drift
}

type ruleCells struct {
	counts  cellCounts
	example recordings.Cell // The simplest that failed, if any did.
}

type dialectRule struct{ dialect, rule string }

func ruleOf(cell recordings.Cell) dialectRule { return dialectRule{cell.Dialect, cell.Got.Rule.ID} }

// xmlText also replaces the control characters, which XML cannot hold.
func xmlText(s string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(s)) // A Builder does not fail.
	return escaped.String()
}

// start begins the suite that the next cells belong to.
func (j *junitReport) start(name string) {
	j.suites = append(j.suites, &junitSuite{name: name, rules: map[dialectRule]ruleCells{}})
}

func (j *junitReport) add(cell recordings.Cell) {
	suite := j.suites[len(j.suites)-1]
	if !j.byRule {
		suite.addCase(cell.Question.String(), "", cell)
		return
	}
	rule := suite.rules[ruleOf(cell)]
	rule.counts.add(cell)
	rule.example, rule.example.Line = cell, 0 // A rule that passes has no one line.
	suite.rules[ruleOf(cell)] = rule
	suite.drift.Add(cell)
}

// addRules makes a test case of each rule, which fails if any of its cells did.
func (s *junitSuite) addRules() {
	for _, group := range s.drift.Groups() {
		key := ruleOf(group.Example)
		s.rules[key] = ruleCells{s.rules[key].counts, group.Example}
	}
	byName := func(a, b dialectRule) int {
		return cmp.Or(cmp.Compare(a.dialect, b.dialect), cmp.Compare(a.rule, b.rule))
	}
	for _, key := range slices.SortedFunc(maps.Keys(s.rules), byName) {
		rule := s.rules[key]
		s.addCase(key.rule, fmt.Sprintf("%d of %d failed, such as %s: ", rule.counts.Failed, rule.counts.checked(),
			display.Shorten(rule.example.Question.String(), expressionColumns)), rule.example)
	}
}

// addCase adds a test case that passes, fails or is skipped as the cell is. The preface starts a failure's message.
func (s *junitSuite) addCase(name, preface string, cell recordings.Cell) {
	s.counts.add(cell)
	s.cases = fmt.Appendf(s.cases, `    <testcase classname="%s" name="%s" file="%s"`,
		xmlText(cell.Dialect), xmlText(display.Shorten(name, reasonColumns)), xmlText(s.name))
	if cell.Line > 0 {
		s.cases = fmt.Appendf(s.cases, ` line="%d"`, cell.Line)
	}
	switch {
	case cell.Skipped():
		s.cases = append(s.cases, "><skipped/></testcase>\n"...)
	case cell.Failed():
		message := display.Shorten(fmt.Sprintf("expected %v, got %v", cell.Expected, cell.Got), reasonColumns)
		message = display.WithBasis(preface+message, cell.Got.Rule.Basis.String())
		s.cases = fmt.Appendf(s.cases, "><failure message=\"%s\">%s</failure></testcase>\n",
			xmlText(message), xmlText(cell.String()))
	default:
		s.cases = append(s.cases, "/>\n"...)
	}
}

// document returns the whole XML. The run's errors are the test cases of a last suite.
func (j *junitReport) document(errors []string) string {
	var suites strings.Builder
	var total cellCounts
	for _, suite := range j.suites {
		suite.addRules()
		total = total.plus(suite.counts)
		fmt.Fprintf(&suites, "  <testsuite %s>\n%s  </testsuite>\n",
			junitAttributes(suite.name, suite.counts, 0), suite.cases)
	}
	if len(errors) > 0 {
		fmt.Fprintf(&suites, "  <testsuite %s>\n", junitAttributes("errors", cellCounts{}, len(errors)))
		for _, message := range errors {
			suites.WriteString(junitError(message))
		}
		suites.WriteString("  </testsuite>\n")
	}
	attributes := junitAttributes("typelens", total, len(errors))
	return xml.Header + "<testsuites " + attributes + ">\n" + suites.String() + "</testsuites>\n"
}

func junitAttributes(name string, counts cellCounts, errors int) string {
	return fmt.Sprintf(`name="%s" tests="%d" failures="%d" skipped="%d" errors="%d"`,
		xmlText(name), counts.checked()+counts.Skipped+errors, counts.Failed, counts.Skipped, errors)
}

func junitError(message string) string {
	firstLine, _, _ := strings.Cut(message, "\n")
	const form = `    <testcase classname="typelens" name="%s"><error message="%[1]s">%s</error></testcase>` + "\n"
	return fmt.Sprintf(form, xmlText(display.Shorten(firstLine, reasonColumns)), xmlText(message))
}
