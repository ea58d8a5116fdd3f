package cli

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/typelens/typelens/core/expr"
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
	longFlag  = regexp.MustCompile(`^--[a-zA-Z][a-zA-Z-]*(=|$)`)
	shortFlag = regexp.MustCompile(`^-[a-zA-Z][\w@.,=-]*$`)
)

// takesExpressions lists the commands whose arguments are expressions.
var takesExpressions = []string{"eval", "equiv", "filter"}

// expressionsLast moves a command's expressions behind a "--", so that one such as -1 % 2 is not taken for a flag.
func expressionsLast(root *cobra.Command, args []string) []string {
	command, _, err := root.Find(args[:min(len(args), 1)])
	if err != nil || !slices.Contains(takesExpressions, command.Name()) {
		return append([]string{}, args...) // With nil, cobra would read the process's own.
	}
	sorted := flagsFirst(command, args, isFlag)
	if command.Name() == "equiv" && lacksASide(sorted) {
		return flagsFirst(command, args, isSurelyAFlag)
	}
	return sorted
}

func flagsFirst(command *cobra.Command, args []string, isFlag func(*cobra.Command, string) bool) []string {
	flags, expressions := []string{args[0]}, []string{"--"}
	for i := 1; i < len(args); i++ {
		arg := args[i]
		switch {
		case arg == "--":
			return slices.Concat(flags, expressions, args[i+1:])
		case !isFlag(command, arg):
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

// isFlag tells a flag, even a misspelt one, from an expression such as -inf, --true or -price.
func isFlag(c *cobra.Command, arg string) bool {
	if !longFlag.MatchString(arg) && !shortFlag.MatchString(arg) {
		return false
	}
	operand, err := expr.Parse(strings.TrimLeft(arg, "-"))
	switch {
	case err != nil || arg == "-h": // cobra adds its help flag only as it runs.
		return true
	case !operand.ReadsRecord():
		return false
	}
	return strings.HasPrefix(arg, "--") || c.Flags().ShorthandLookup(arg[1:2]) != nil
}

func needsValue(c *cobra.Command, arg string) bool {
	flag := c.Flags().Lookup(strings.TrimPrefix(arg, "--"))
	if len(arg) == len("-d") {
		flag = c.Flags().ShorthandLookup(arg[1:])
	}
	return flag != nil && flag.NoOptDefVal == ""
}
