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
	value   *string
	allowed []string
}

func (c *choice) String() string { return *c.value }

func (c *choice) Type() string { return strings.Join(c.allowed, "|") }

func (c *choice) Set(value string) error {
	value = spelledAs(c.allowed, value)
	if !slices.Contains(c.allowed, value) {
		return fmt.Errorf("expected one of %s%s", strings.Join(c.allowed, ", "), didYouMean(value, c.allowed))
	}
	*c.value = value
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

func choiceFlag(c *cobra.Command, value *string, name, usage string, allowed ...string) {
	c.Flags().Var(&choice{value, allowed}, name, usage)
	complete(c, name, allowed...)
}

// addFormatFlag adds a --format that takes "table", which is the default, and the others.
func (j *job) addFormatFlag(c *cobra.Command, usage string, others ...string) {
	j.format = "table"
	choiceFlag(c, &j.format, "format", usage, append([]string{j.format}, others...)...)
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
	flags, expressions := splitArgs(command, args, func(arg string) bool { return isFlag(arg, args) })
	if command.Name() == "equiv" && lacksASide(flags, expressions) { // Then --a is that side, and not a typo.
		flags, expressions = splitArgs(command, args, func(arg string) bool {
			name, isLong := strings.CutPrefix(arg, "--")
			name, _, _ = strings.Cut(name, "=")
			return isFlag(arg, args) && (!isLong || name == "help" || command.Flags().Lookup(name) != nil)
		})
	}
	if len(expressions) == 0 {
		return flags
	}
	return slices.Concat(flags, []string{"--"}, expressions)
}

// lacksASide reports whether equiv has too few expressions. A port needs only one.
func lacksASide(flags, expressions []string) bool {
	isPort := slices.ContainsFunc(flags, func(arg string) bool { return strings.HasPrefix(arg, "--from") })
	return len(expressions) == 0 || (len(expressions) == 1 && !isPort)
}

// splitArgs separates the command's name and its flags, with their values, from its expressions.
func splitArgs(command *cobra.Command, args []string, isFlag func(string) bool) (flags, expressions []string) {
	flags = []string{args[0]}
	for i := 1; i < len(args); i++ {
		switch arg := args[i]; {
		case arg == "--":
			return flags, append(expressions, args[i+1:]...)
		case !isFlag(arg):
			expressions = append(expressions, arg)
		case !needsValue(command, arg):
			flags = append(flags, arg)
		case i+1 == len(args):
			return append(flags, arg), nil // For cobra to refuse.
		default:
			flags = append(flags, arg, args[i+1])
			i++
		}
	}
	return flags, expressions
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
