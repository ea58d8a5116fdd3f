package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/typelens/typelens/internal/display"
)

// terminalWidth returns the columns of the terminal that w is, or 0 if it is not one.
func terminalWidth(w io.Writer) int {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	if columns, _, err := term.GetSize(int(file.Fd())); err == nil && columns > 0 {
		return columns
	}
	return 80
}

func screenOf(w io.Writer) display.Screen {
	columns := terminalWidth(w)
	wantsColour := os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	return display.Screen{Columns: columns, Colour: columns > 0 && wantsColour}
}

// progress is one line on a terminal that says how a long run is going. Anywhere else it is silent.
type progress struct {
	w       io.Writer
	columns int

	mu    sync.Mutex
	next  time.Time // When it may be drawn again.
	drawn int       // The width of what is on the screen.
}

func newProgress(w io.Writer) *progress {
	return &progress{w: w, columns: terminalWidth(w), next: time.Now().Add(500 * time.Millisecond)}
}

// show calls text only when the line is due to be drawn.
func (p *progress) show(text func() string) {
	if p.columns == 0 {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if now := time.Now(); now.After(p.next) {
		p.next = now.Add(100 * time.Millisecond)
		p.draw(display.Shorten(text(), p.columns-1))
	}
}

func (p *progress) clear() {
	if p.columns == 0 {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.drawn > 0 {
		p.draw("")
	}
}

func (p *progress) draw(line string) {
	width := display.Width(line)
	_, _ = fmt.Fprint(p.w, "\r"+line+strings.Repeat(" ", max(p.drawn-width, 0))+"\r") // A failure does no harm.
	p.drawn = width
}
