package playground

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/shell"
)

// evalCommand returns the command that gives the same answers.
func (a *asking) evalCommand(q dialects.Question) string {
	flags := a.dialectFlags(builtin.Documented())
	if q.Syntax != "" {
		flags = append(flags, "--syntax", q.Syntax)
	}
	if q.Text != "" && a.reader.Record != nil { // A tree without text has its record in it.
		flags = append(flags, "--record", a.Record)
	}
	return command("eval", flags, q.String())
}

// equivCommand returns the command that runs the same search.
func (a *asking) equivCommand() string {
	flags := a.dialectFlags(builtin.Shipped())
	if a.Syntax != "" {
		flags = append(flags, "--syntax", a.Syntax)
	}
	if a.Filter {
		flags = append(flags, "--filter")
	}
	return command("equiv", flags, a.Expression, a.Other)
}

// dialectFlags returns the flags that choose the request's dialects in a command with that default.
func (a *asking) dialectFlags(byDefault []*dialects.Dialect) (flags []string) {
	chosen := names(a.answerers)
	if !slices.Equal(chosen, names(conformance.Answerers(byDefault...))) {
		flags = []string{"-d", strings.Join(chosen, ",")}
	}
	for _, name := range chosen {
		if exec, isAdapter := a.playground.Execs[name]; isAdapter {
			flags = append(flags, "--exec", exec)
		}
	}
	return flags
}

func command(name string, flags []string, expressions ...string) string {
	if slices.ContainsFunc(expressions, func(text string) bool { return strings.HasPrefix(text, "-") }) {
		flags = append(flags, "--")
	}
	return shell.Extended("typelens "+name, append(flags, expressions...)...)
}
