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
	rules map[dialectRule]cellCounts
	drift recordings.Drift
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
	j.suites = append(j.suites, &junitSuite{name: name, rules: map[dialectRule]cellCounts{}})
}

func (j *junitReport) add(cell recordings.Cell) {
	suite := j.suites[len(j.suites)-1]
	if j.byRule {
		counts := suite.rules[ruleOf(cell)]
		counts.add(cell)
		suite.rules[ruleOf(cell)] = counts
		suite.drift.Add(cell)
		return
	}
	suite.open(cell.Dialect, cell.Question.String())
	suite.cases = fmt.Appendf(suite.cases, ` line="%d"`, cell.Line)
	switch {
	case cell.Skipped():
		suite.skip()
	case cell.Failed():
		suite.fail("", cell)
	default:
		suite.pass()
	}
}

// addRules makes a test case of each rule, which fails if any of its cells did.
func (s *junitSuite) addRules() {
	failures := map[dialectRule]recordings.Group{}
	for _, group := range s.drift.Groups() {
		failures[ruleOf(group.Example)] = group
	}
	byName := func(a, b dialectRule) int {
		return cmp.Or(cmp.Compare(a.dialect, b.dialect), cmp.Compare(a.rule, b.rule))
	}
	for _, key := range slices.SortedFunc(maps.Keys(s.rules), byName) {
		counts := s.rules[key]
		s.open(key.dialect, key.rule)
		switch {
		case counts.Failed > 0:
			example := failures[key].Example
			s.cases = fmt.Appendf(s.cases, ` line="%d"`, example.Line)
			s.fail(fmt.Sprintf("%d of %d failed, such as %s: ", counts.Failed, counts.checked(),
				display.Shorten(example.Question.String(), expressionColumns)), example)
		case counts.Skipped > 0: // Every such cell, and no other, has the rule for a question that was not sent.
			s.skip()
		default:
			s.pass()
		}
	}
}

// open starts a test case's tag, which pass, skip or fail ends.
func (s *junitSuite) open(dialect, name string) {
	s.cases = fmt.Appendf(s.cases, `    <testcase classname="%s" name="%s" file="%s"`,
		xmlText(dialect), xmlText(display.Shorten(name, reasonColumns)), xmlText(s.name))
}

func (s *junitSuite) pass() {
	s.counts.Passed++
	s.cases = append(s.cases, "/>\n"...)
}

func (s *junitSuite) skip() {
	s.counts.Skipped++
	s.cases = append(s.cases, "><skipped/></testcase>\n"...)
}

func (s *junitSuite) fail(preface string, cell recordings.Cell) {
	s.counts.Failed++
	message := display.Shorten(fmt.Sprintf("expected %v, got %v", cell.Expected, cell.Got), reasonColumns)
	message = display.WithBasis(preface+message, cell.Got.Rule.Basis.String())
	s.cases = fmt.Appendf(s.cases, "><failure message=\"%s\">%s</failure></testcase>\n",
		xmlText(message), xmlText(cell.String()))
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
