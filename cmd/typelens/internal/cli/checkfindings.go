package cli

import (
	"fmt"

	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/internal/display"
)

// mismatchesOnAScreen is the most that the table lists one by one, at four lines each.
const mismatchesOnAScreen = 10

// checkFindings is what a run of check has seen, for every format to show.
type checkFindings struct {
	isBuiltin  bool
	isCutShort bool // Whether an error ended the run.
	total      cellCounts
	labelled   cellCounts // The part of the total that is model-labelled.
	drift      recordings.Drift
	mismatches []recordings.Cell // All of them under --all, and else the first few.
	errors     []string
}

func (f *checkFindings) addMismatch(cell recordings.Cell, keepAll bool) {
	f.drift.Add(cell)
	if keepAll || len(f.mismatches) < mismatchesOnAScreen {
		f.mismatches = append(f.mismatches, cell)
	}
}

func (f *checkFindings) addColumn(counts cellCounts, isLabelled bool) {
	f.total = f.total.plus(counts)
	if isLabelled {
		f.labelled = f.labelled.plus(counts)
	}
}

// sources is a line that says where the built-in outcomes come from. It is empty for a user's recordings.
func (f *checkFindings) sources() string {
	if !f.isBuiltin || f.total.checked() == 0 {
		return ""
	}
	line := "Checked " + bySource(f.total.checked()-f.labelled.checked(), f.labelled.checked())
	if f.labelled.Failed > 0 {
		line += " (" + display.Count(f.labelled.Failed) + " not met)"
	}
	return line + ".\n"
}

// closing is the last lines for a terminal. A run that was cut short has none, as its counts would mislead.
func (f *checkFindings) closing() string {
	if f.isCutShort {
		return ""
	}
	return f.sources() + f.total.String() + "\n"
}

type cellCounts struct {
	Passed  int `json:"passed"`
	Failed  int `json:"failed"`
	Skipped int `json:"skipped"`
}

func (c *cellCounts) add(cell recordings.Cell) {
	switch {
	case cell.Skipped():
		c.Skipped++
	case cell.Failed():
		c.Failed++
	default:
		c.Passed++
	}
}

func (c cellCounts) plus(other cellCounts) cellCounts {
	return cellCounts{c.Passed + other.Passed, c.Failed + other.Failed, c.Skipped + other.Skipped}
}

func (c cellCounts) checked() int { return c.Passed + c.Failed }

func (c cellCounts) String() string {
	text := fmt.Sprintf("%d passed, %d failed", c.Passed, c.Failed)
	if c.Skipped > 0 {
		text += fmt.Sprintf(", %d skipped", c.Skipped)
	}
	return text
}
