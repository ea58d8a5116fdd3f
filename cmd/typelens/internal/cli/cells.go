package cli

import (
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
)

// How many columns of a long text are shown.
const (
	expressionColumns = 100
	outcomeColumns    = 44
	stepColumns       = 24
	reasonColumns     = 300
)

func outcomeCell(o dialects.Outcome, columns int) display.Cell {
	cell := display.Cell{Text: display.Shorten(o.String(), columns), Style: display.Cyan}
	switch {
	case o.Status() == dialects.Refused:
		cell.Style = display.Magenta
	case !o.CanAsk():
		cell.Style = display.Dim
	}
	return cell
}

func reasonText(reason, basis string) string {
	return display.WithBasis(display.Shorten(reason, reasonColumns), basis)
}

func reasonCell(reason, basis string) display.Cell {
	return display.Cell{Text: reasonText(reason, basis), Style: display.Dim}
}

func ruleCell(rule *dialects.Rule) display.Cell { return reasonCell(rule.Reason, rule.Basis.String()) }

// cells returns a row of a table in one style.
func cells(style display.Style, texts ...string) (row []display.Cell) {
	for _, text := range texts {
		row = append(row, display.Cell{Text: text, Style: style})
	}
	return row
}
