// Package audit reads real JSON, and finds the fields that the dialects will read differently.
//
// It streams, on all cores, and its result does not depend on how many there
// are. Reading only collects candidates: whether one is a finding, and for which
// dialects, is decided by asking them.
package audit

import (
	"context"
	"fmt"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/audit/internal/survey"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/records"
)

// Kind is what a finding is about.
type Kind string

// The kinds of finding. docs/audit.md says when each appears.
const (
	Collision       Kind = "collision"
	PrecisionLoss   Kind = "precision-loss"
	OutOfRange      Kind = "out-of-range"
	NonFinite       Kind = "non-finite"
	DuplicateKey    Kind = "duplicate-key"
	Unrepresentable Kind = "unrepresentable"
	BadUnicode      Kind = "bad-unicode"
	MixedTypes      Kind = "mixed-types"
	IntFloatMix     Kind = "int-float-mix"
	StringOrder     Kind = "string-order"
	NegativeZero    Kind = "negative-zero"
	NullVsMissing   Kind = "null-vs-missing"
)

// Kinds lists them all, worst first.
func Kinds() []Kind {
	return []Kind{
		Collision, PrecisionLoss, OutOfRange, NonFinite, DuplicateKey, Unrepresentable, BadUnicode,
		MixedTypes, IntFloatMix, StringOrder, NegativeZero, NullVsMissing,
	}
}

// Severity is how much harm a finding can do.
type Severity string

// The severities.
const (
	High   Severity = "high"   // Data is changed, lost or refused.
	Medium Severity = "medium" // The data is kept, but sorts or groups differently.
	Low    Severity = "low"    // Some filters keep other rows.
)

// Severities lists them all, worst first.
func Severities() []Severity { return []Severity{High, Medium, Low} }

// Options says how to audit. The zero value asks the four shipped editions about everything.
type Options struct {
	Dialects    []*dialects.Dialect
	Path        string            // What to look at in each record, written as a [Finding]'s path or as gjson's.
	SkipInvalid bool              // Whether to skip bad lines of JSON Lines.
	Progress    func(bytes int64) // If not nil, it is called as text is read.
}

// Report is the result of an audit.
type Report struct {
	Records  int       `json:"records"`
	Examined int       `json:"examined"` // The records in which there was a value to look at. If 0, nothing is known.
	Findings []Finding `json:"findings"` // Worst first.
	Skipped  int       `json:"skipped"`  // The bad lines that were skipped.
	Invalid  []Fault   `json:"invalid"`  // The first hundred of them.
	Notes    []string  `json:"notes"`    // What the findings may miss, such as where a bound on memory was reached.

	// Doubt, if not empty, says that an input with skipped lines is not JSON Lines, so that only fragments were read.
	Doubt string `json:"doubt,omitempty"`
	// Unasked are possible findings, in dialects that did not answer a question about them. Notes say why.
	Unasked []Finding `json:"unasked,omitempty"`
}

// Finding is one way in which the values at one path will be misread.
type Finding struct {
	Kind     Kind      `json:"kind"`
	Severity Severity  `json:"severity"`
	Path     string    `json:"path"` // From the record. As [Options.Path], it selects these values.
	Count    int       `json:"count"`
	Dialects []string  `json:"dialects"` // Those that it affects.
	Examples []Example `json:"examples"`
	Command  string    `json:"command"` // A typelens eval command that shows the effect, or empty if none can.
}

// Example is a value behind a finding.
type Example struct {
	File   string `json:"file"`
	Record int    `json:"record"` // From 1, within the file.
	Line   int    `json:"line"`
	Value  string `json:"value"` // As written, and cut with an ellipsis if it is long; or "(absent)".
	// Held is the number that the first affected dialect holds in its place, with
	// all its digits, and Difference is exactly that minus the written one.
	Held       string `json:"held,omitempty"`
	Difference string `json:"difference,omitempty"`
	// Returned is the number that it returns, if that is not the one that it holds:
	// a double is printed with the fewest digits that distinguish it from its neighbours.
	Returned string `json:"returned,omitempty"`

	literal string // The same in the notation, or a short stand-in that behaves alike.
}

// Fault is malformed JSON.
type Fault struct {
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Message string `json:"message"`
	excerpt string
}

// Error names the place and the cause. Two more lines show it with a caret.
func (f *Fault) Error() string {
	fault := records.Fault{File: f.File, Line: f.Line, Column: f.Column, Message: f.Message, Excerpt: f.excerpt}
	return fault.Error()
}

// Auditor gathers what it reads from any number of inputs into one report.
type Auditor struct {
	options Options
	pathErr error // Why the path of the options is refused.
	reader  records.Reader[*survey.Survey]
	profile *profile
	report  Report
}

// New returns an auditor that has read nothing.
func New(options Options) *Auditor {
	if options.Dialects == nil {
		options.Dialects = builtin.Shipped()
	}
	path, err := records.ParsePath(options.Path)
	a := &Auditor{options: options, pathErr: err, profile: newProfile(path)}
	a.reader = records.Reader[*survey.Survey]{
		Options: records.Options{
			Path: path, SkipInvalid: options.SkipInvalid, Lenient: true, Progress: options.Progress,
		},
		Work:  func(chunk *records.Chunk) *survey.Survey { return survey.Of(chunk, path) },
		Merge: a.merge,
	}
	return a
}

// Report asks the dialects about all that has been read.
func (a *Auditor) Report() *Report {
	// Its questions are too small to reach a limit, and nothing else makes a dialect of this process fail.
	report, _ := a.ReportOn(context.Background(), conformance.Answerers(a.options.Dialects...), "")
	return report
}

// ReportOn is like [Auditor.Report], but asks any answerers, such as adapters, instead of the options' dialects.
// The command, if not empty, is a "typelens eval" that asks the same ones, and starts each finding's command.
func (a *Auditor) ReportOn(ctx context.Context, answerers []dialects.Answerer, command string) (*Report, error) {
	c := newChecker(ctx, a.profile.folded(), answerers, command)
	report := a.report
	report.Invalid = append([]Fault{}, report.Invalid...)
	report.Findings = c.findings()
	report.Doubt, report.Unasked, report.Notes = a.reader.FormatWarning(), c.unasked, c.notes()
	if missed := report.Records - report.Examined; missed > 0 {
		report.Notes = append(report.Notes, fmt.Sprintf("the path %q selects nothing in %s of %s",
			a.options.Path, display.Count(missed), display.Counted(report.Records, "record")))
	}
	if c.err != nil {
		return nil, c.err
	}
	return &report, nil
}
