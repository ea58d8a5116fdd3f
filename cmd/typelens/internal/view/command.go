package view

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/shell"
)

// Execs has the --exec flag of each adapter, by its name.
type Execs map[string]string

// Command returns the start of an eval or equiv command that asks the given dialects, for pasting.
func (execs Execs) Command(name string, answerers []dialects.Answerer) string {
	byDefault := builtin.Documented()
	if name == "equiv" {
		byDefault = builtin.Shipped()
	}
	var flags []string
	chosen := Names(answerers)
	switch {
	case slices.Equal(chosen, Names(byDefault)):
	case slices.Equal(chosen, Names(builtin.Shipped())):
		flags = []string{"-d", "shipped"}
	default:
		flags = []string{"-d", strings.Join(chosen, ",")}
	}
	for _, dialect := range chosen {
		if exec, isAdapter := execs[dialect]; isAdapter {
			flags = append(flags, "--exec", exec)
		}
	}
	return shell.Extended("typelens "+name, flags...)
}
