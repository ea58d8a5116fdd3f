package cli

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/kballard/go-shellquote"
	"github.com/spf13/cobra"

	"github.com/typelens/typelens/conformance/external"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/shell"
)

// selection is the flags that choose dialects: -d, --exec and --timeout.
type selection struct {
	names   []string
	execs   []string
	timeout time.Duration

	commands map[string][]string // By adapter name, once parsed.
	order    []string            // The adapters' names, as given.
	started  map[string]*external.Adapter
}

func (sel *selection) addDialectFlag(c *cobra.Command, byDefault string) {
	c.Flags().StringArrayVarP(&sel.names, "dialects", "d", nil,
		"comma-separated `LIST` of dialects, or documented, shipped, all or familiar (default: "+byDefault+")")
	complete(c, "dialects", append(builtinNames(), slices.Sorted(maps.Keys(shorthands))...)...)
}

func (sel *selection) addAdapterFlags(c *cobra.Command) {
	c.Flags().StringArrayVar(&sel.execs, "exec", nil,
		"add a dialect that a program answers for, as `NAME=COMMAND`; repeatable")
	c.Flags().DurationVar(&sel.timeout, "timeout", external.DefaultTimeout,
		"how long to wait for each reply of an --exec program")
}

func (sel *selection) isOnlyBuiltIn() bool { return len(sel.execs) == 0 }

func namesOf(list []*dialects.Dialect) (names []string) {
	for _, d := range list {
		names = append(names, d.String())
	}
	return names
}

func builtinNames() []string { return namesOf(append(builtin.All(), builtin.Familiar()...)) }

// isReserved reports whether no adapter may have that name. One that has a familiar language's takes its place.
func isReserved(name string) bool {
	return slices.Contains(append(namesOf(builtin.All()), "documented", "shipped", "all"), name)
}

var (
	adapterName = regexp.MustCompile(`^[\pL\pN_][\pL\pN_.+@-]*$`)
	shorthands  = map[string]func() []*dialects.Dialect{
		"documented": builtin.Documented, "shipped": builtin.Shipped, "all": builtin.All, "familiar": builtin.Familiar,
	}
)

func (sel *selection) parseAdapters() error {
	if sel.commands != nil {
		return nil
	}
	if len(sel.execs) > 0 && sel.timeout <= 0 {
		return errors.New("--timeout must be more than zero")
	}
	sel.commands, sel.started = map[string][]string{}, map[string]*external.Adapter{}
	for _, flag := range sel.execs {
		name, command, _ := strings.Cut(flag, "=")
		words, err := shellquote.Split(command)
		switch {
		case err != nil:
			return fmt.Errorf("--exec %q: %w", flag, err)
		case len(words) == 0 || !adapterName.MatchString(name):
			return fmt.Errorf("--exec %q: expected NAME=COMMAND, with a NAME of letters, digits and _ . + @ -", flag)
		case isReserved(name) || sel.commands[name] != nil:
			return fmt.Errorf("--exec %q: the name %s is taken; for a live engine add a tag, as in groq@live",
				flag, name)
		}
		sel.commands[name] = words
		sel.order = append(sel.order, name)
	}
	return nil
}

// chosenNames expands -d, or else the given shorthand and every adapter.
func (sel *selection) chosenNames(byDefault string) (chosen []string, err error) {
	if err := sel.parseAdapters(); err != nil {
		return nil, err
	}
	asked := sel.listed()
	if asked == nil {
		asked = append([]string{byDefault}, sel.order...)
	}
	for _, word := range asked {
		names, err := sel.expand(word)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			if !slices.Contains(chosen, name) {
				chosen = append(chosen, name)
			}
		}
	}
	return chosen, nil
}

// listed returns the words of -d.
func (sel *selection) listed() (words []string) {
	for _, list := range sel.names {
		for word := range strings.SplitSeq(list, ",") {
			words = append(words, sel.spelling(word))
		}
	}
	return words
}

// spelling returns a dialect's name, or a shorthand, in its own letter case.
func (sel *selection) spelling(word string) string {
	return spelledAs(sel.words(), strings.TrimSpace(word))
}

// words lists all that -d takes.
func (sel *selection) words() []string {
	return slices.Concat(sel.order, builtinNames(), slices.Sorted(maps.Keys(shorthands)))
}

func (sel *selection) expand(word string) ([]string, error) {
	switch {
	case word == "all":
		return append(namesOf(builtin.All()), sel.order...), nil
	case shorthands[word] != nil && sel.commands[word] == nil:
		return namesOf(shorthands[word]()), nil
	case sel.knows(word):
		return []string{word}, nil
	}
	return nil, sel.unknown(word, ", or documented, shipped, all or familiar")
}

func (sel *selection) knows(name string) bool {
	return builtin.Lookup(name) != nil || sel.commands[name] != nil
}

// unknown lists the dialects, and then whatever else the caller would take.
func (sel *selection) unknown(name, alternatives string) error {
	if group := shorthands[name]; group != nil {
		return fmt.Errorf("%s is a group, and one dialect is needed here: choose among %s",
			name, strings.Join(namesOf(group()), ", "))
	}
	known := append(builtinNames(), sel.order...)
	return fmt.Errorf("unknown dialect %q: expected one of %s%s%s",
		name, strings.Join(known, ", "), alternatives, didYouMean(name, sel.words()))
}

// chosen returns the dialects of -d, and starts the adapters among them.
func (s *invocation) chosen(ctx context.Context, sel *selection, byDefault string) ([]dialects.Answerer, error) {
	names, err := sel.chosenNames(byDefault)
	if err != nil {
		return nil, err
	}
	return s.named(ctx, sel, names...)
}

// named returns the dialects of those names. It starts each adapter once, and Run stops it.
func (s *invocation) named(ctx context.Context, sel *selection, names ...string) ([]dialects.Answerer, error) {
	if err := sel.parseAdapters(); err != nil {
		return nil, err
	}
	var answerers []dialects.Answerer
	for _, name := range names {
		name = sel.spelling(name)
		if d := builtin.Lookup(name); d != nil && sel.commands[name] == nil {
			answerers = append(answerers, d)
			continue
		}
		if !sel.knows(name) {
			return nil, sel.unknown(name, "")
		}
		if sel.started[name] == nil {
			adapter, err := external.Start(ctx, external.Config{
				Name: name, Command: sel.commands[name], Timeout: sel.timeout, Progress: s.adapterProgress(name),
			})
			if err != nil {
				return nil, err
			}
			sel.started[name] = adapter
			s.adapters = append(s.adapters, adapter)
		}
		answerers = append(answerers, sel.started[name])
	}
	return answerers, nil
}

func (s *invocation) adapterProgress(name string) func(done, total int) {
	answered := 0
	return func(done, total int) {
		answered++
		s.progress.show(func() string {
			return fmt.Sprintf("%s: %s answered, %s waiting", name, display.Count(answered), display.Count(total-done))
		})
	}
}

// evalCommand returns the command that asks the same dialects, without its expression.
func (sel *selection) evalCommand(answerers []dialects.Answerer) string {
	var names []string
	adapters := ""
	for _, d := range answerers {
		names = append(names, d.Info().Name)
		if at := slices.Index(sel.order, d.Info().Name); at >= 0 {
			adapters += " --exec " + shell.Word(sel.execs[at])
		}
	}
	switch {
	case slices.Equal(names, namesOf(builtin.Documented())):
		names = nil
	case slices.Equal(names, namesOf(builtin.Shipped())):
		names = []string{"shipped"}
	}
	return shell.EvalCommand(names) + adapters
}
