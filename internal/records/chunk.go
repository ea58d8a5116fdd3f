package records

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/jsontext"
)

// MaxInvalid is how many of its skipped lines a chunk explains.
const MaxInvalid = 100

// Chunk is some whole records of one input. Its counts are set as Work goes through it.
type Chunk struct {
	File    string
	Text    string // Decoded, with whatever lies between the records.
	Records int    // At the top of the input, whatever a path selects in them.
	Missed  int    // The records in which Options.Path selects nothing.
	Skipped int    // The bad lines that were skipped.
	Held    int    // Work may set it to how many values its result holds, so that fewer dense chunks are read ahead.
	// Examined is for Work or Merge to set: how many values it looked at. Until some chunk has one, no gate passes.
	Examined int

	options Options
	layout  layout
	buffer  []byte // The memory of Text.

	opening, closing string // What a part of a wrapper has in place of the commas at which it was cut.
	foundInPart      bool   // Whether Options.Path selects anything in that part.

	fault   *chunkFault  // What stopped the reading.
	invalid []chunkFault // The first of the skipped lines.
	signs   lineSigns

	start         position // Known only once the chunks before are merged.
	lineEnds      int
	lastLineWidth int
	lineStarts    []int32 // Made when first needed.
}

// position is a place in an input.
type position struct {
	records int // Before it.
	line    int
	column  int // The characters before it on that line.

	foundInWrapper bool // Whether it is inside a wrapper, in which the path has selected something.
}

// Fault is malformed JSON, or JSON that is refused.
type Fault struct {
	File         string
	Line, Column int
	Message      string
	Excerpt      string // Two lines: the text, and a caret under the place.
}

// Error names the place and the cause, and shows the excerpt.
func (f *Fault) Error() string {
	excerpt := strings.ReplaceAll(f.Excerpt, "\n", "\n  ")
	return fmt.Sprintf("%s: line %d, column %d: %s\n  %s", display.Escape(f.File), f.Line, f.Column, f.Message, excerpt)
}

// Broken reports whether a fault stopped the reading in this chunk. Read returns it once Merge is done.
func (c *Chunk) Broken() bool { return c.fault != nil }

// RecordsBefore is how many records the input has before this chunk. Only Merge may ask.
func (c *Chunk) RecordsBefore() int { return c.start.records }

// Line returns the line of the input, from 1, that has an offset into Text. Only Merge may ask.
func (c *Chunk) Line(offset int) int {
	if c.lineStarts == nil {
		c.lineStarts = make([]int32, c.lineEnds)
		rest := c.Text
		for i := range c.lineStarts {
			_, rest = jsontext.CutLine(rest)
			c.lineStarts[i] = int32(len(c.Text) - len(rest))
		}
	}
	before, _ := slices.BinarySearch(c.lineStarts, int32(offset+1))
	return c.start.line + before
}

// Invalid explains the first of the lines that were skipped. Only Merge may ask.
func (c *Chunk) Invalid() (faults []*Fault) {
	for _, skipped := range c.invalid {
		faults = append(faults, c.place(skipped))
	}
	return faults
}

func (c *Chunk) place(f chunkFault) *Fault {
	text := c.Text[len(c.opening):] // As the input has it.
	if c.closing != "" {
		text = strings.TrimSuffix(text, c.closing) + ","
	}
	at := min(max(f.offset-len(c.opening), 0), len(text))
	lineStart := jsontext.LastLineStart(text[:at])
	column := utf8.RuneCountInString(text[lineStart:at]) + 1
	if lineStart == 0 {
		column += c.start.column
	}
	return &Fault{c.File, c.Line(f.offset), column, c.explain(f), display.Caret(text, at)}
}

// explain adds the cause of a fault, as core.ParseJSON would: for its line alone, or else for all the text.
func (c *Chunk) explain(f chunkFault) string {
	restOfLine, _ := jsontext.CutLine(c.Text[f.offset:])
	if message := jsontext.Explain(c.Text[:f.offset+len(restOfLine)], f.offset, f.message); message != f.message {
		return message
	}
	return jsontext.Explain(c.Text, f.offset, f.message)
}

// measure counts what the next chunk needs to know its place.
func (c *Chunk) measure() {
	lastLine := c.Text[len(c.opening):]
	c.lineEnds = jsontext.CountLineEnds(c.Text)
	if c.lineEnds > 0 {
		lastLine = lastLine[jsontext.LastLineStart(lastLine):]
	}
	c.lastLineWidth = characters(lastLine) - len(strings.TrimPrefix(c.closing, "]")) // The bracket stands for a comma.
}

// startAt tells a chunk that has been worked on where the one before it ended.
func (c *Chunk) startAt(start position) {
	c.start = start
	endsWrapper := c.layout == values && c.opening != "" && c.closing == ""
	if endsWrapper && !start.foundInWrapper && !c.foundInPart {
		c.Missed++
	}
}

func (c *Chunk) end() position {
	end := position{records: c.start.records + c.Records, line: c.start.line + c.lineEnds, column: c.lastLineWidth}
	end.foundInWrapper = c.closing != "" && (c.start.foundInWrapper || c.foundInPart)
	if c.lineEnds == 0 {
		end.column += c.start.column
	}
	return end
}

// characters counts the bytes that start one, eight at a time.
func characters(text string) int {
	count := 0
	for ; len(text) >= 8; text = text[8:] {
		word := jsontext.Word(text)
		count += 8 - bits.OnesCount64(word&^(word<<1)&highs)
	}
	for i := range len(text) {
		if utf8.RuneStart(text[i]) {
			count++
		}
	}
	return count
}
