package cli

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/typo"
)

// choice is a flag that takes one of a few words, in any letter case.
type choice struct {
	value   string
	allowed []string
}

func (c *choice) String() string { return c.value }

func (c *choice) Type() string { return strings.Join(c.allowed, "|") }

func (c *choice) Set(value string) error {
	value = spelledAs(c.allowed, value)
	if !slices.Contains(c.allowed, value) {
		return fmt.Errorf("expected one of %s%s", strings.Join(c.allowed, ", "), didYouMean(value, c.allowed))
	}
	c.value = value
	return nil
}

// spelledAs returns the one of the words that is the given word but for its letter case, or else the word as it is.
func spelledAs(words []string, word string) string {
	at := slices.IndexFunc(words, func(known string) bool { return strings.EqualFold(known, word) })
	if at < 0 || slices.Contains(words, word) {
		return word
	}
	return words[at]
}

// didYouMean is the end of a message about a word that is not known. It is empty if no known word is near.
func didYouMean(word string, known []string) string {
	nearest := typo.Nearest(word, known)
	if nearest == "" {
		return ""
	}
	return "; did you mean " + nearest + "?"
}

func choiceFlag(c *cobra.Command, name, initial, usage string, allowed ...string) *string {
	flag := &choice{initial, allowed}
	c.Flags().Var(flag, name, usage)
	complete(c, name, allowed...)
	return &flag.value
}

func complete(c *cobra.Command, flag string, words ...string) {
	// It fails only for a flag that does not exist.
	_ = c.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

// refuseEmptyFlags stops a flag with nothing in it, as from an unset variable, from meaning its default.
// It goes through the arguments again, as a list flag keeps no trace of an empty value.
func refuseEmptyFlags(c *cobra.Command, args []string) error {
	if c.DisableFlagParsing { // As for a shell's request for completions.
		return nil
	}
	return c.Flags().ParseAll(args, func(flag *pflag.Flag, value string) error {
		if strings.TrimSpace(value) == "" {
			return fmt.Errorf("--%s is empty: give it a value, or leave it out", flag.Name)
		}
		return nil
	})
}

var (
	longFlag = regexp.MustCompile(`^--[a-zA-Z][a-zA-Z-]*(=|$)`)
	// dialectList is a -d with its value attached that no expression looks like.
	dialectList = regexp.MustCompile(`^-d(=[^=]|[\w.+-]*[@,][\w@.,+-]*$)`)
)

// takesExpressions lists the commands whose arguments are expressions.
var takesExpressions = []string{"eval", "equiv", "filter"}

// expressionsLast moves a command's expressions behind a "--", so that one such as -1 % 2 is not taken for a flag.
func expressionsLast(root *cobra.Command, args []string) []string {
	command, _, err := root.Find(args[:min(len(args), 1)])
	if err != nil || !slices.Contains(takesExpressions, command.Name()) {
		return append([]string{}, args...) // With nil, cobra would read the process's own.
	}
	sorted := flagsFirst(command, args, func(arg string) bool { return isFlag(arg, args) })
	if command.Name() != "equiv" || !lacksASide(sorted) {
		return sorted
	}
	return flagsFirst(command, args, func(arg string) bool { // Then --a is the missing side, and not a typo.
		name, isLong := strings.CutPrefix(arg, "--")
		name, _, _ = strings.Cut(name, "=")
		return isFlag(arg, args) && (!isLong || name == "help" || command.Flags().Lookup(name) != nil)
	})
}

// lacksASide reports whether equiv has too few expressions, given its flags, a "--" and then those.
func lacksASide(sorted []string) bool {
	end, needed := slices.Index(sorted, "--"), 2
	if slices.ContainsFunc(sorted, func(arg string) bool { return strings.HasPrefix(arg, "--from") }) {
		needed = 1
	}
	return end >= 0 && len(sorted[end+1:]) < needed
}

func flagsFirst(command *cobra.Command, args []string, isFlag func(string) bool) []string {
	flags, expressions := []string{args[0]}, []string{"--"}
	for i := 1; i < len(args); i++ {
		arg := args[i]
		switch {
		case arg == "--":
			return slices.Concat(flags, expressions, args[i+1:])
		case !isFlag(arg):
			expressions = append(expressions, arg)
		case !needsValue(command, arg):
			flags = append(flags, arg)
		case i+1 == len(args):
			return append(flags, arg) // For cobra to refuse.
		default:
			flags = append(flags, arg, args[i+1])
			i++
		}
	}
	return append(flags, expressions...)
}

// isFlag tells a flag, even a misspelt one, from an expression such as -inf, --true or -delta.
// The only short flags are -h and -d, whose value may be attached if it names a dialect or one of the adapters in args.
func isFlag(arg string, args []string) bool {
	if longFlag.MatchString(arg) {
		operand, err := expr.Parse(arg)
		return err != nil || operand.ReadsRecord()
	}
	name, mayBeDialect := strings.CutPrefix(strings.ToLower(arg), "-d")
	namesAdapter := func(other string) bool {
		return strings.HasPrefix(strings.TrimPrefix(strings.ToLower(other), "--exec="), name+"=")
	}
	isDialect := name == "" || builtin.Lookup(name) != nil || shorthands[name] != nil
	return arg == "-h" || dialectList.MatchString(arg) ||
		(mayBeDialect && arg[1] == 'd' && (isDialect || slices.ContainsFunc(args, namesAdapter)))
}

func needsValue(c *cobra.Command, arg string) bool {
	flag := c.Flags().Lookup(strings.TrimPrefix(arg, "--"))
	if len(arg) == len("-d") {
		flag = c.Flags().ShorthandLookup(arg[1:])
	}
	return flag != nil && flag.NoOptDefVal == ""
}
