package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/typelens/typelens/cmd/typelens/internal/view"
	"github.com/typelens/typelens/conformance/audit"
	"github.com/typelens/typelens/internal/display"
)

// The words for an audit's findings, in the table and in Markdown alike.

// kindText describes a kind of finding.
type kindText struct {
	effect   string
	examples int // How many to show: 2 for a finding that takes a pair.
}

var kindTexts = map[audit.Kind]kindText{
	audit.Collision:       {"different numbers become equal", 2},
	audit.PrecisionLoss:   {"a different number is held or returned", 1},
	audit.OutOfRange:      {"numbers become null, infinite or zero", 1},
	audit.NonFinite:       {"NaN and Infinity are not JSON, so they are refused or changed", 1},
	audit.DuplicateKey:    {"a repeated key is refused, or its last value is not kept", 2},
	audit.Unrepresentable: {"there is no type for the value", 1},
	audit.BadUnicode:      {"the text is not valid Unicode", 1},
	audit.MixedTypes:      {"the types sort differently, or not at all", 2},
	audit.IntFloatMix:     {"equal numbers are grouped separately", 2},
	audit.StringOrder:     {"strings sort by UTF-16 unit", 2},
	audit.NegativeZero:    {"-0.0 does not equal 0.0", 1},
	audit.NullVsMissing:   {"a filter or a sort drops, moves or fails on these rows", 2},
}

// byKind groups findings, and keeps their order.
func byKind(findings []audit.Finding) (groups [][]audit.Finding) {
	for _, f := range findings {
		at := slices.IndexFunc(groups, func(group []audit.Finding) bool { return group[0].Kind == f.Kind })
		if at < 0 {
			at = len(groups)
			groups = append(groups, nil)
		}
		groups[at] = append(groups[at], f)
	}
	return groups
}

// effectText says what a group of one kind does, and in which dialects.
func (a *auditing) effectText(group []audit.Finding) string {
	affected := slices.DeleteFunc(view.Names(a.answerers), func(name string) bool {
		return !slices.ContainsFunc(group, func(f audit.Finding) bool { return slices.Contains(f.Dialects, name) })
	})
	if len(affected) > 2 && len(affected) == len(a.answerers) {
		affected = []string{"every dialect"}
	}
	return kindTexts[group[0].Kind].effect + " in " + strings.Join(affected, ", ")
}

// summaryText counts the findings, of which the new ones are not in the baseline. It has no full stop.
func (a *auditing) summaryText(report *audit.Report, fresh []audit.Finding) string {
	noun := "finding"
	if a.baseline != nil {
		noun = "new finding"
	}
	summary := "No " + noun + "s"
	if len(fresh) > 0 {
		summary = display.Counted(len(fresh), noun)
	}
	summary += " in " + display.Counted(report.Records, "record")
	if known := len(report.Findings) - len(fresh); known > 0 {
		summary += "; " + display.Count(known) + " already in the baseline"
	}
	if report.Skipped > 0 {
		summary += "; skipped " + display.Counted(report.Skipped, "invalid line")
	}
	return summary
}

// valueColumns is how much of a value an example shows.
const valueColumns = 30

// exampleText shows a finding's first value, or its first two if it takes a pair.
func (a *auditing) exampleText(f audit.Finding) string {
	var parts []string
	for _, e := range f.Examples[:min(kindTexts[f.Kind].examples, len(f.Examples))] {
		parts = append(parts, display.Shorten(e.Value, valueColumns)+changeText(e)+" ("+a.placeText(e)+")")
	}
	return strings.Join(parts, " and ")
}

func (a *auditing) placeText(e audit.Example) string {
	place := fmt.Sprintf("line %d", e.Line)
	if e.Record != e.Line {
		place = fmt.Sprintf("record %d, %s", e.Record, place)
	}
	if e.File != a.onlyFile {
		place = strings.TrimPrefix(e.File, a.sharedDir) + ", " + place
	}
	return place
}

// changeText says what becomes of a number, as far as the finding's command shows it.
// That leaves out the many digits of a fraction's double.
func changeText(e audit.Example) string {
	returned := " comes back as " + display.Shorten(e.Returned, valueColumns)
	held := " is held as " + display.Shorten(e.Held, valueColumns)
	if e.Difference != "" {
		held += ", off by " + shortDifference(e.Difference)
	}
	switch {
	case e.Held == "" && e.Returned == "":
		return ""
	case e.Returned == "":
		return held
	case e.Held == "" || strings.Contains(e.Held, "."):
		return returned
	}
	return held + ", and" + returned
}

// shortDifference gives a long one to three digits, since its first many may all be zeros.
func shortDifference(exact string) string {
	if f, err := strconv.ParseFloat(exact, 64); len(exact) > 12 && err == nil && f != 0 {
		return "about " + strconv.FormatFloat(f, 'g', 3, 64)
	}
	return display.Shorten(exact, 20)
}

// commandText returns a finding's command, or "" if it has none or it is too long to show without --all.
func (a *auditing) commandText(f audit.Finding) string {
	const longest = 600
	if len(f.Command) > longest && !a.all {
		return ""
	}
	return f.Command
}

// pathText returns a finding's path, whole unless it would fill the screen. Its end is the most useful part.
func (a *auditing) pathText(f audit.Finding) string {
	const longest = 400
	if runes := []rune(f.Path); len(runes) > longest && !a.all {
		return "…" + string(runes[len(runes)-longest:])
	}
	return f.Path
}
