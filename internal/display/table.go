package display

import "strings"

// Style is how a cell is drawn where there is colour.
type Style string

// The styles, as ANSI parameters. None relies on telling red from green.
const (
	Plain   Style = ""
	Bold    Style = "1"
	Dim     Style = "2"
	Red     Style = "31"
	Yellow  Style = "33"
	Magenta Style = "35"
	Cyan    Style = "36"
)

// Screen is where text is shown.
type Screen struct {
	Colour  bool
	Columns int // The width at which to wrap, or 0 not to.
}

// Paint returns the escaped text s in a style.
func (sc Screen) Paint(style Style, s string) string {
	if !sc.Colour || style == Plain || s == "" {
		return s
	}
	return "\x1b[" + string(style) + "m" + s + "\x1b[0m"
}

// Cell is one cell of a table. Its text is escaped as it is drawn.
type Cell struct {
	Text  string
	Style Style
	Right bool // Whether it is set against the right of its column.
}

// Table lines up rows in columns. A row's last cell takes what room is left, and wraps.
func (sc Screen) Table(indent string, rows [][]Cell) string {
	var widths []int
	for _, row := range rows {
		for i, cell := range row[:len(row)-1] {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], Width(Escape(cell.Text)))
		}
	}
	var table strings.Builder
	for _, row := range rows {
		line, used := indent, len(indent)
		for i, cell := range row[:len(row)-1] {
			text := Escape(cell.Text)
			padding := strings.Repeat(" ", widths[i]-Width(text))
			if cell.Right {
				line += padding + sc.Paint(cell.Style, text) + "  "
			} else {
				line += sc.Paint(cell.Style, text) + padding + "  "
			}
			used += widths[i] + 2
		}
		last := row[len(row)-1]
		table.WriteString(strings.TrimRight(line+sc.Wrap(last.Style, Escape(last.Text), used), " ") + "\n")
	}
	return table.String()
}

// Wrap breaks the escaped text s at spaces, for a start at the given column.
// It leaves it whole if there is too little room.
func (sc Screen) Wrap(style Style, s string, column int) string {
	const leastRoom = 24
	room := sc.Columns - column
	if room < leastRoom || Width(s) <= room {
		return sc.Paint(style, s)
	}
	var wrapped strings.Builder
	var line string
	for word := range strings.SplitSeq(s, " ") {
		if line != "" && Width(line+word) > room {
			wrapped.WriteString(sc.Paint(style, strings.TrimSuffix(line, " ")) + "\n" + strings.Repeat(" ", column))
			line = ""
		}
		line += word + " "
	}
	return wrapped.String() + sc.Paint(style, strings.TrimSuffix(line, " "))
}
