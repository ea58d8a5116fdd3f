package playground

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/shell"
)

// evalCommand returns the command that gives the same answers.
func (a *asking) evalCommand(q dialects.Question) string {
	var flags []string
	if q.Text != "" && a.reader.Record != nil { // A tree without text has its record in it.
		flags = []string{"--record", a.Record}
	}
	return a.command("eval", q.Syntax, flags, q.String())
}

// equivCommand returns the command that runs the same search.
func (a *asking) equivCommand() string {
	var flags []string
	if a.Filter {
		flags = []string{"--filter"}
	}
	return a.command("equiv", a.Syntax, flags, a.Expression, a.Other)
}

func (a *asking) command(name, syntax string, flags []string, expressions ...string) string {
	if syntax != "" {
		flags = append([]string{"--syntax", syntax}, flags...)
	}
	if slices.ContainsFunc(expressions, func(text string) bool { return strings.HasPrefix(text, "-") }) {
		flags = append(flags, "--")
	}
	return shell.Extended(a.playground.Execs.Command(name, a.answerers), append(flags, expressions...)...)
}
