package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/builtin"
)

// lacksASide reports whether equiv has too few expressions, given its flags, a "--" and then those.
func lacksASide(sorted []string) bool {
	end := slices.Index(sorted, "--")
	if end < 0 {
		return false
	}
	needed := 2
	if slices.ContainsFunc(sorted[:end], func(arg string) bool { return strings.HasPrefix(arg, "--from") }) {
		needed = 1
	}
	return len(sorted[end+1:]) < needed
}

// isSurelyAFlag is for when an expression is missing. Then --a is no misspelt flag, and -delta is not -d elta.
func isSurelyAFlag(c *cobra.Command, arg string) bool {
	if _, err := expr.Parse(arg); err != nil || !isFlag(c, arg) {
		return isFlag(c, arg)
	}
	if name, isLong := strings.CutPrefix(arg, "--"); isLong {
		return name == "help" || c.Flags().Lookup(name) != nil
	}
	value := arg[len("-d"):]
	return value == "" || builtin.Lookup(value) != nil || shorthands[value] != nil
}
