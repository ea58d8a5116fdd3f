package records

import (
	"fmt"
	"strings"
)

// lineSigns tell JSON Lines with some bad lines from other text, in which a few lines only happen to be JSON.
type lineSigns struct {
	startsBad    bool // Whether a line was skipped before any record.
	hasContainer bool // Whether a record is an array or an object.
	closingEnd   int  // The end of the first line that only closes brackets, or 0.
}

// noteLine looks at a line that ends at an offset, before it is counted.
func (c *Chunk) noteLine(line string, end int, isJSON bool) {
	signs := &c.signs
	line = line[gap(line, 0):]
	if isJSON {
		signs.hasContainer = signs.hasContainer || strings.IndexAny(line, "[{") == 0
		return
	}
	signs.startsBad = signs.startsBad || c.Records == 0
	if signs.closingEnd == 0 && strings.ContainsAny(line, "]}") && strings.Trim(line, "]},;"+space) == "" {
		signs.closingEnd = end
	}
}

// inputSigns are the lineSigns of a whole input.
type inputSigns struct {
	startsBad, hasContainer bool
	closingLine             int
}

func (s *inputSigns) add(c *Chunk) {
	s.startsBad = s.startsBad || (c.signs.startsBad && c.RecordsBefore() == 0)
	s.hasContainer = s.hasContainer || c.signs.hasContainer
	if s.closingLine == 0 && c.signs.closingEnd > 0 {
		s.closingLine = c.Line(c.signs.closingEnd - 1)
	}
}

// doubt says why the input is no JSON Lines, or is empty.
func (s *inputSigns) doubt(name string) string {
	switch {
	case s.closingLine > 0:
		return fmt.Sprintf("%s is no JSON Lines: line %d ends a value that is spread over several lines",
			name, s.closingLine)
	case s.startsBad && !s.hasContainer:
		return name + " is no JSON Lines: it starts with a line that is not JSON, and none is an object or an array"
	}
	return ""
}
