// Package audit reads real JSON, and finds the fields that the dialects will read differently.
//
// It streams, on all cores, and its result does not depend on how many there
// are. Reading only collects candidates: whether one is a finding, and for which
// dialects, is settled by asking them.
package audit

import (
	"fmt"
	"strings"

	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/display"
)

// Kind is what a finding is about.
type Kind string

// The kinds of finding. docs/audit.md says when each appears.
const (
	Collision       Kind = "collision"
	PrecisionLoss   Kind = "precision-loss"
	OutOfRange      Kind = "out-of-range"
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
		Collision, PrecisionLoss, OutOfRange, DuplicateKey, Unrepresentable, BadUnicode,
		MixedTypes, IntFloatMix, StringOrder, NegativeZero, NullVsMissing,
	}
}

// Severity is how much harm a finding can do.
type Severity string

// The severities.
const (
	High   Severity = "high"   // Data is changed, lost or refused.
	Medium Severity = "medium" // The data is kept, but sorts or groups in another way.
	Low    Severity = "low"    // Some filters keep other rows.
)

// Options says how to audit. The zero value asks the four shipped editions about everything.
type Options struct {
	Dialects    []*dialects.Dialect
	Path        string            // A gjson path that selects what to look at in each record.
	SkipInvalid bool              // Whether to pass over bad lines of JSON Lines.
	Progress    func(bytes int64) // If not nil, it is called as text is read.
}

// Report is the result of an audit.
type Report struct {
	Records  int       `json:"records"`
	Findings []Finding `json:"findings"` // Worst first.
	Skipped  int       `json:"skipped"`  // The bad lines that were passed over.
	Invalid  []Fault   `json:"invalid"`  // The first hundred of them.
	Notes    []string  `json:"notes"`    // What the findings may miss, such as where a bound on memory was met.
}

// Finding is one way in which the values at one path will be misread.
type Finding struct {
	Kind     Kind      `json:"kind"`
	Severity Severity  `json:"severity"`
	Path     string    `json:"path"` // In gjson's spelling, relative to the record.
	Count    int       `json:"count"`
	Dialects []string  `json:"dialects"` // Those that it affects.
	Examples []Example `json:"examples"`
	Command  string    `json:"command"` // A typelens eval command that shows the effect.
}

// Example is a value behind a finding.
type Example struct {
	File   string `json:"file"`
	Record int    `json:"record"` // From 1, within the file.
	Line   int    `json:"line"`
	Value  string `json:"value"` // As written, and cut with an ellipsis if it is long; or "(absent)".
	// Held is the number that the first affected dialect holds in its place, with
	// all its digits, and Difference is exactly that less the written one.
	Held       string `json:"held,omitempty"`
	Difference string `json:"difference,omitempty"`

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
	return fmt.Sprintf("%s: line %d, column %d: %s\n  %s", display.Escape(f.File), f.Line, f.Column, f.Message, strings.ReplaceAll(f.excerpt, "\n", "\n  "))
}

// Auditor gathers what it reads from any number of inputs into one report.
type Auditor struct {
	options Options
	profile *profile
	report  Report
	read    int64
}

// New returns an auditor that has read nothing.
func New(options Options) *Auditor {
	if options.Dialects == nil {
		options.Dialects = builtin.Shipped()
	}
	return &Auditor{options: options, profile: newProfile(options.Path)}
}

// Report asks the dialects about all that has been read.
func (a *Auditor) Report() *Report {
	report := a.report
	report.Invalid = append([]Fault{}, report.Invalid...)
	j := newJudge(a.options.Dialects)
	report.Findings, report.Notes = j.findings(a.profile), append(a.profile.notes(), j.storageNotes(a.profile)...)
	if missed := report.Records - a.profile.root.total(); missed > 0 {
		report.Notes = append(report.Notes, fmt.Sprintf("the path %q selects nothing in %s of %s",
			a.options.Path, display.Count(missed), display.Counted(report.Records, "record")))
	}
	return &report
}
