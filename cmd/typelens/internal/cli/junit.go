package cli

import (
	"encoding/xml"
	"fmt"
	"strings"

	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/internal/display"
)

// junitSuite is one recording in JUnit's XML, with a test case for each cell.
type junitSuite struct {
	name                     string
	tests, failures, skipped int
	cases                    []byte
}

// xmlText also escapes the control characters, which XML cannot hold.
func xmlText(s string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(s)) // A Builder does not fail.
	return escaped.String()
}

func (j *junitSuite) add(cell recordings.Cell) {
	j.tests++
	j.cases = fmt.Appendf(j.cases, `    <testcase classname="%s" name="%s" file="%s" line="%d"`,
		xmlText(cell.Dialect), xmlText(display.Shorten(cell.Question.String(), 200)), xmlText(cell.File), cell.Line)
	switch {
	case cell.Skipped():
		j.skipped++
		j.cases = append(j.cases, "><skipped/></testcase>\n"...)
	case cell.Failed():
		j.failures++
		message := display.Shorten(fmt.Sprintf("expected %v, got %v", cell.Expected, cell.Got), 200)
		j.cases = fmt.Appendf(j.cases, "><failure message=\"%s\">%s</failure></testcase>\n", xmlText(message), xmlText(cell.String()))
	default:
		j.cases = append(j.cases, "/>\n"...)
	}
}

func (k *checking) printJUnit(suites []junitSuite) {
	k.printf("%s<testsuites name=\"typelens\" tests=\"%d\" failures=\"%d\">\n", xml.Header, k.passed+k.failed+k.skipped, k.failed)
	for _, suite := range suites {
		k.printf("  <testsuite name=\"%s\" tests=\"%d\" failures=\"%d\" skipped=\"%d\">\n%s  </testsuite>\n",
			xmlText(suite.name), suite.tests, suite.failures, suite.skipped, suite.cases)
	}
	k.print("</testsuites>\n")
}
