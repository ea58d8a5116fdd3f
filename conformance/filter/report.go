package filter

import (
	"cmp"
	"slices"
)

// Fate is what a filter does with a row.
type Fate string

// The fates.
const (
	Kept    Fate = "kept"
	Dropped Fate = "dropped"
	Failed  Fate = "failed" // The engine would fail the whole query, or has no type for a value that it reads.
)

// Report is what each dialect did with the rows, and where they differ.
type Report struct {
	Records   int     `json:"records"`
	Dialects  []Count `json:"dialects"`
	Differing int     `json:"differing"` // The rows whose fate is not the same in all that can express the condition.
	Groups    []Group `json:"groups"`    // The largest first. Past the first 1,000 found, rows are only counted.

	Skipped      int           `json:"skipped,omitempty"` // The invalid lines that were skipped.
	Missed       int           `json:"missed,omitempty"`  // The wrappers in which the path leads nowhere.
	AbsentFields []AbsentField `json:"absent_fields,omitempty"`
	// NoPathFound says that no record has any of the paths that the condition reads.
	NoPathFound bool `json:"no_path_found,omitempty"`
	// LoneSurrogate is the first record that has one. It is read as U+FFFD, which an engine may not do.
	LoneSurrogate *Place `json:"lone_surrogate,omitempty"`
	// Doubt, if not empty, says that an input with skipped lines is not JSON Lines, so that only fragments were read.
	Doubt string `json:"doubt,omitempty"`
}

// Count is what one dialect did.
type Count struct {
	Dialect string `json:"dialect"`
	Kept    int    `json:"kept"`
	Dropped int    `json:"dropped"`
	Failed  int    `json:"failed"`
	// Unsupported says that it cannot express the condition, and so was given no row.
	Unsupported  bool   `json:"unsupported,omitempty"`
	FirstFailure *Place `json:"first_failure,omitempty"`
	Reason       string `json:"reason,omitempty"` // For the one or the other.
	// Chosen counts the rows on which some step rests on a rule that typelens chose, where the engine has none
	// to copy. Choice is the first such rule. They are not counted for [Options.Rows].
	Chosen int    `json:"chosen,omitempty"`
	Choice string `json:"choice,omitempty"`
}

// Place is where a record starts.
type Place struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Record int    `json:"record"` // Counted from 1, over all the inputs.
}

// Group is the rows on which the dialects differ by the same rules.
type Group struct {
	Count   int      `json:"count"`
	Example Example  `json:"example"` // The first.
	Results []Result `json:"results"`
}

// Example is one row of a group.
type Example struct {
	Place
	Fields     string `json:"fields"`     // The part of the record that the condition reads, in the notation.
	Expression string `json:"expression"` // The condition on that, as a closed question.
}

// Result is one dialect's part of a [Group].
type Result struct {
	Dialect string `json:"dialect"`
	Fate    Fate   `json:"fate"`
	Step    string `json:"step"`    // The step of the condition at which it differs from those with another fate.
	Outcome string `json:"outcome"` // What that step gives on the example, as in a recording.
	Rule    string `json:"rule"`
	Reason  string `json:"reason"`
	Basis   string `json:"basis"`
}

// AbsentField is a field that the condition reads and that no record has, which is probably a typo.
type AbsentField struct {
	Name    string `json:"name"`
	Within  string `json:"within,omitempty"`  // The field that it is read from, in the notation, if not the record.
	Nearest string `json:"nearest,omitempty"` // A key in that place of the first record, spelled much like it.
}

func (f *Filter) largestFirst() []Group {
	groups := []Group{}
	for _, group := range f.groups {
		groups = append(groups, *group)
	}
	slices.SortFunc(groups, func(a, b Group) int {
		return cmp.Or(cmp.Compare(b.Count, a.Count), cmp.Compare(a.Example.Record, b.Example.Record))
	})
	return groups
}
