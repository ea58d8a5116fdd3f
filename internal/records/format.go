package records

import (
	"fmt"
	"path"
	"strings"

	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/jsontext"
)

// lineSigns tell JSON Lines with some bad lines from other text, in which a few lines only happen to be JSON.
type lineSigns struct {
	startsBad    bool // Whether a line was skipped before any record.
	hasContainer bool // Whether a record is an array or an object.
	closingEnd   int  // The end of the first line that only closes brackets, or 0.

	skippedBytes int
	cutBytes     int // Those of the last line, if its only fault is that it ends too soon.
}

// noteLine looks at a line that ends at an offset, before it is counted.
func (c *Chunk) noteLine(line string, end int, isJSON bool) {
	signs := &c.signs
	line = line[gap(line, 0):]
	if isJSON {
		signs.hasContainer = signs.hasContainer || strings.IndexAny(line, "[{") == 0
		return
	}
	signs.skippedBytes += len(line)
	signs.startsBad = signs.startsBad || c.Records == 0
	if signs.closingEnd == 0 && strings.ContainsAny(line, "]}") && strings.Trim(line, "]},;"+space) == "" {
		signs.closingEnd = end
	}
}

// inputSigns are the lineSigns of a whole input, with its counts.
type inputSigns struct {
	records, skipped              int
	bytes, skippedBytes, cutBytes int
	startsBad, hasContainer       bool
	closingLine                   int
	table                         string // "CSV" or "TSV", if it starts as one.
}

func (s *inputSigns) add(c *Chunk) {
	if s.records+s.skipped == 0 {
		s.table, s.startsBad = tableFormat(c.File, c.Text), c.signs.startsBad
	}
	s.records += c.Records
	s.skipped += c.Skipped
	s.bytes += len(c.Text)
	s.skippedBytes += c.signs.skippedBytes
	s.cutBytes = c.signs.cutBytes
	s.hasContainer = s.hasContainer || c.signs.hasContainer
	if s.closingLine == 0 && c.signs.closingEnd > 0 {
		s.closingLine = c.Line(c.signs.closingEnd - 1)
	}
}

// whyNotJSONLines is empty unless the input is in some other format, or half of it was skipped.
// A last line that is cut short, as in a log that is still being written, does not count by its bytes.
func (s *inputSigns) whyNotJSONLines() string {
	const tiny = 1024
	switch {
	case s.closingLine > 0:
		return fmt.Sprintf("line %d ends a value that is spread over several lines", s.closingLine)
	case s.table != "" && !s.hasContainer:
		return "it looks like " + s.table
	case s.startsBad && !s.hasContainer:
		return "it starts with a line that is not JSON, and none is an object or an array"
	case s.skipped > 0 && s.skipped >= s.records:
		return "skipped " + display.Count(s.skipped) + " of its " + display.Counted(s.skipped+s.records, "line")
	case s.bytes > tiny && 2*(s.skippedBytes-s.cutBytes) >= s.bytes:
		return "skipped " + display.Count(s.skippedBytes) + " of its " + display.Counted(s.bytes, "byte")
	}
	return ""
}

// firstCell matches up to a delimiter that has another cell after it on the first line.
var firstCell = lazyRegexp(`^(?:"(?:\\.|[^"\\\r\n])*"|[^"\t,;{\[\r\n])*([\t,;])[\t,; ]*\S`)

// tableFormat returns "CSV" or "TSV" if an input starts as one, or else "". Quoted cells and numbers
// are JSON too, so with only one column nothing but the name can tell.
func tableFormat(name, text string) string {
	text = text[gap(text, 0):]
	if text == "" || text[0] == '{' || text[0] == '[' {
		return ""
	}
	_, afterTitle := jsontext.CutLine(text)
	extension := path.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
	switch first := delimiter(text); {
	case extension == ".tsv" || extension == ".tab" || first == "\t" || delimiter(afterTitle) == "\t":
		return "TSV"
	case extension == ".csv" || first != "":
		return "CSV"
	}
	return ""
}

// delimiter returns the first between two cells of a text's first line, or "".
func delimiter(text string) string {
	text = text[gap(text, 0):]
	if match := firstCell().FindStringSubmatch(text[:min(len(text), blockSize)]); match != nil {
		return match[1]
	}
	return ""
}
