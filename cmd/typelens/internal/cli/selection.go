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

	"github.com/typelens/typelens/cmd/typelens/internal/known"
	"github.com/typelens/typelens/cmd/typelens/internal/view"
	"github.com/typelens/typelens/conformance/external"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/display"
)

// selection is the flags that choose dialects: -d, --exec and --timeout.
type selection struct {
	byDefault string // The shorthand that is chosen, with every adapter, if there is no -d.
	names     []string
	execFlags []string
	timeout   time.Duration

	order    []string // The adapters' names, as given. The maps are by those names.
	execs    view.Execs
	commands map[string][]string
	started  map[string]*external.Adapter
}

func (sel *selection) addDialectFlags(c *cobra.Command, byDefault string) {
	sel.byDefault = byDefault
	c.Flags().StringArrayVarP(&sel.names, "dialects", "d", nil,
		"comma-separated `LIST` of dialects, or documented, shipped, all or familiar (default: "+byDefault+")")
	complete(c, "dialects", sel.words()...)
	sel.addAdapterFlags(c)
}

func (sel *selection) addAdapterFlags(c *cobra.Command) {
	c.Flags().StringArrayVar(&sel.execFlags, "exec", nil,
		"add a dialect that a program answers for, as `NAME=COMMAND`; repeatable")
	c.Flags().DurationVar(&sel.timeout, "timeout", external.DefaultTimeout,
		"how long to wait for each reply of an --exec program")
}

func builtinNames() []string { return view.Names(known.Languages()) }

// isReserved reports whether no adapter may have that name. One that has a familiar language's takes its place.
func isReserved(name string) bool {
	return slices.Contains(append(view.Names(builtin.All()), "documented", "shipped", "all"), name)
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
	if len(sel.execFlags) > 0 && sel.timeout <= 0 {
		return errors.New("--timeout must be more than zero")
	}
	sel.commands, sel.started = map[string][]string{}, map[string]*external.Adapter{}
	sel.execs = view.Execs{}
	for _, flag := range sel.execFlags {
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
		sel.execs[name], sel.commands[name] = flag, words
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
		names := []string{word}
		switch {
		case !slices.Contains(sel.words(), word):
			return nil, sel.unknown(word, ", or documented, shipped, all or familiar")
		case word == "all":
			names = append(view.Names(builtin.All()), sel.order...)
		case shorthands[word] != nil && sel.commands[word] == nil:
			names = view.Names(shorthands[word]())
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

// unknown lists the dialects, and then whatever else the caller would take.
func (sel *selection) unknown(name, alternatives string) error {
	if group := shorthands[name]; group != nil {
		return fmt.Errorf("%s is a group, and one dialect is needed here: choose among %s",
			name, strings.Join(view.Names(group()), ", "))
	}
	names := append(builtinNames(), sel.order...)
	return fmt.Errorf("unknown dialect %q: expected one of %s%s%s",
		name, strings.Join(names, ", "), alternatives, didYouMean(name, sel.words()))
}

// chosen returns the dialects of -d, and starts the adapters among them.
func (j *job) chosen(ctx context.Context) ([]dialects.Answerer, error) {
	names, err := j.chosenNames(j.byDefault)
	if err != nil {
		return nil, err
	}
	return j.named(ctx, names...)
}

// named returns the dialects of those names.
func (j *job) named(ctx context.Context, names ...string) (answerers []dialects.Answerer, _ error) {
	if err := j.parseAdapters(); err != nil {
		return nil, err
	}
	for _, name := range names {
		switch name = j.spelling(name); {
		case j.commands[name] != nil:
			if err := j.startOnce(ctx, name); err != nil {
				return nil, err
			}
			answerers = append(answerers, j.started[name])
		case builtin.Lookup(name) != nil:
			answerers = append(answerers, builtin.Lookup(name))
		default:
			return nil, j.unknown(name, "")
		}
	}
	return answerers, nil
}

// startOnce starts an adapter, unless it is running. Run stops it.
func (j *job) startOnce(ctx context.Context, name string) error {
	if j.started[name] != nil {
		return nil
	}
	answered := 0
	showProgress := func(done, total int) {
		answered++
		j.progress.show(func() string {
			return fmt.Sprintf("%s: %s answered, %s waiting", name, display.Count(answered), display.Count(total-done))
		})
	}
	adapter, err := external.Start(ctx, external.Config{
		Name: name, Command: j.commands[name], Timeout: j.timeout, Progress: showProgress,
	})
	if err == nil {
		j.started[name], j.adapters = adapter, append(j.adapters, adapter)
	}
	return err
}
