// Package recordings reads, writes and checks recordings: tab-separated files
// with a question on each line, and the outcome that each dialect should give.
// The real engines' recorded answers are built in.
package recordings

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/question"
	"github.com/typelens/typelens/internal/textin"
)

// Recording is a file of questions and expected outcomes.
type Recording struct {
	Name     string
	Syntax   string   // The language that its questions are written in, or empty for the notation.
	Dialects []string // The names at the heads of its columns.
	// ModelLabelled marks a built-in recording whose outcomes a model took from the languages' pages.
	ModelLabelled bool

	rows []row
}

type row struct {
	dialects.Question
	line     int
	expected []dialects.Outcome
}

// neutralHeader is the first header cell of a recording in the notation.
const neutralHeader = "expression"

// Read reads a recording. The name is for messages. If only some rows are bad it
// returns the recording without them, and an error that places each.
func Read(name string, r io.Reader) (*Recording, error) { return ReadWithData(name, r, nil) }

// ReadWithData is like [Read], for questions about a document: data("path") reads
// a part of it, and the whole, which data gives for an empty path, is their record.
func ReadWithData(name string, r io.Reader, data func(path string) (core.Value, error)) (*Recording, error) {
	return ReadWith(name, r, Given{Data: data})
}

// Given is what a recording's questions read, and do not hold themselves.
type Given struct {
	Data       func(path string) (core.Value, error) // As in [ReadWithData].
	Record     *expr.Node                            // A literal, which is the record in the place of the whole data.
	Parameters map[string]*expr.Node
}

// ReadWith is like [Read], for questions that need to be given something.
func ReadWith(name string, r io.Reader, given Given) (*Recording, error) {
	lines, err := textin.NewLines(name, r).All()
	if err != nil {
		return nil, err
	}
	if len(lines) == 0 {
		return nil, &textin.Error{Name: name, Err: errors.New("the recording is empty: expected a header line")}
	}
	reader := reader{Recording: &Recording{Name: name}, outcomes: map[string]dialects.Outcome{}}
	if err := reader.header(lines[0].Text, given); err != nil {
		return nil, &textin.Error{Name: name, Line: lines[0].Number, Err: err}
	}
	var faults []error
	reader.rows = make([]row, 0, len(lines)-1)
	for _, line := range lines[1:] {
		if err := reader.row(line); err != nil {
			if spreadsheetCell.MatchString(line.Text) {
				err = errSpreadsheet
			}
			faults = append(faults, &textin.Error{Name: name, Line: line.Number, Err: err})
		}
	}
	return reader.Recording, errors.Join(faults...)
}

// spreadsheetCell matches a cell that has been put in quotes, with its own quotes doubled.
var (
	spreadsheetCell = regexp.MustCompile(`(^|\t)"[^"\t]*(""[^"\t]*)+"(\t|$)`)
	errSpreadsheet  = errors.New(
		"a cell is quoted as spreadsheets do, but a recording has no quoting: save it as plain text")
)

type reader struct {
	*Recording
	questions *question.Reader
	outcomes  map[string]dialects.Outcome // By their text, since most cells repeat.
}

// cells splits a line. A spreadsheet may leave empty cells at its end.
func cells(line string) []string { return strings.Split(strings.TrimRight(line, " \t"), "\t") }

func (r *reader) header(line string, given Given) error {
	names := cells(line)
	if len(names) < 2 {
		return fmt.Errorf(`expected a header of %q or a language, then a tab before each dialect's name, found "%s"`,
			neutralHeader, display.Shorten(line, 60))
	}
	for _, name := range names[1:] {
		name = strings.TrimSpace(name)
		if name == "" || slices.Contains(r.Dialects, name) {
			return fmt.Errorf("expected each column to have a name of its own, found %q", name)
		}
		r.Dialects = append(r.Dialects, name)
	}
	first := strings.ToLower(strings.TrimSpace(names[0]))
	if first != neutralHeader {
		if _, err := builtin.Parser(first); err != nil {
			return fmt.Errorf("expected the header to start with %q or a language: %w", neutralHeader, err)
		}
		r.Syntax = first
	}
	r.questions = &question.Reader{
		Languages: builtin.Documented(), Syntax: r.Syntax, Source: question.Recording,
		Data: given.Data, Record: given.Record, Parameters: given.Parameters,
	}
	return nil
}

func (r *reader) row(line textin.Line) error {
	texts := cells(line.Text)
	if len(texts) != len(r.Dialects)+1 {
		return fmt.Errorf("expected %d cells with tabs between them, as in the header, found %d",
			len(r.Dialects)+1, len(texts))
	}
	parsed, err := r.questions.Closed(texts[0])
	// Native text that is merely malformed is a question too.
	if err != nil && (r.Syntax == "" || !question.IsMalformed(err)) {
		return r.questions.Hinted(err)
	}
	expected := make([]dialects.Outcome, len(r.Dialects))
	for i, text := range texts[1:] {
		known, seen := r.outcomes[text]
		if !seen {
			known, err = outcome.Parse(text)
			if err != nil {
				return fmt.Errorf("in the column %s: %w", display.Escape(r.Dialects[i]), err)
			}
			r.outcomes[text] = known
		}
		expected[i] = known
	}
	asked := dialects.Question{Tree: parsed.Tree, Text: texts[0], Syntax: r.Syntax}
	r.rows = append(r.rows, row{asked, line.Number, expected})
	return nil
}

// Questions returns the recording's questions, in order.
func (r *Recording) Questions() []dialects.Question {
	questions := make([]dialects.Question, len(r.rows))
	for i, row := range r.rows {
		questions[i] = row.Question
	}
	return questions
}

// Outcomes counts the cells that there are to check: all but those that are "?".
func (r *Recording) Outcomes() int {
	count := 0
	for _, row := range r.rows {
		for _, expected := range row.expected {
			if expected.Status() != dialects.NotAsked {
				count++
			}
		}
	}
	return count
}
