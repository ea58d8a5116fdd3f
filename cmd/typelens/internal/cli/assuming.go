package cli

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/typelens/typelens/conformance/equiv"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/scan"
	"github.com/typelens/typelens/internal/unexamined"
)

// assuming is the flags that say what the user's data is.
type assuming struct {
	assume, assumeFrom []string
	recordPath         string
	skipInvalid        bool
}

func (a *assuming) addAssumeFlags(c *cobra.Command) {
	flags := c.Flags()
	flags.StringArrayVar(&a.assume, "assume", nil,
		"limit a field, a path or a $parameter to some types, as `NAME=TYPE[|TYPE...]`; repeatable")
	flags.StringArrayVar(&a.assumeFrom, "assume-from", nil,
		"limit each field to the types that it has in the records of a `FILE` or a directory; repeatable")
	flags.StringVar(&a.recordPath, "path", "", "the `PATH` to those records inside a wrapper")
	flags.BoolVar(&a.skipInvalid, "skip-invalid", false, "count and skip bad lines among those records")
}

// assumptions returns what the flags say of the names in some trees. --assume wins over --assume-from.
func (s *invocation) assumptions(ctx context.Context, a assuming, trees ...*expr.Node) (equiv.Assumptions, error) {
	stated := equiv.Assumptions{}
	for _, flag := range a.assume {
		at := strings.LastIndex(flag, "=")
		name := strings.TrimSpace(flag[:max(at, 0)])
		switch {
		case name == "":
			return nil, fmt.Errorf("--assume %s: expected NAME=TYPE, as in --assume 'age=int|null'", scan.Quote(flag))
		case stated[name] != nil:
			return nil, fmt.Errorf("--assume %s is given twice: join its types with |", scan.Quote(name))
		}
		for id := range strings.SplitSeq(flag[at+1:], "|") {
			stated[name] = append(stated[name], strings.TrimSpace(id))
		}
	}
	switch {
	case a.assumeFrom != nil:
		return s.typesInRecords(ctx, a, stated, trees)
	case a.recordPath != "" || a.skipInvalid:
		return nil, errors.New("--path and --skip-invalid are for the records of --assume-from")
	}
	return stated, nil
}

func (s *invocation) typesInRecords(
	ctx context.Context, a assuming, stated equiv.Assumptions, trees []*expr.Node,
) (equiv.Assumptions, error) {
	types, err := equiv.NewRecordTypes(a.recordPath, trees...)
	if err != nil {
		return nil, err
	}
	types.SkipInvalid = a.skipInvalid
	// That there are records is no evidence for the command's verdict, but what is left unread counts against it.
	reading, log := unexamined.Watch(ctx)
	files, err := inputFiles(reading, a.assumeFrom)
	if err == nil {
		err = s.readRecords(reading, files, types.Read)
	}
	if err != nil {
		return nil, err
	}
	for _, omission := range log.Omissions() {
		unexamined.Note(ctx, omission)
	}
	if types.Skipped > 0 {
		s.warn("skipped " + display.Counted(types.Skipped, "invalid line"))
	}
	found, err := types.Assumptions(stated)
	if err != nil {
		return nil, err
	}
	names := slices.Sorted(maps.Keys(found))
	missing := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return stated[name] != nil || !slices.Equal(found[name], []string{"absent"})
	})
	if len(missing) > 0 && len(missing) == len(names) {
		return nil, errors.New("no record has any of the fields that A and B read; for a wrapper, give --path")
	}
	for _, name := range missing {
		s.warn("warning: no record has " + name + ", which may be a typo")
	}
	return found, nil
}

// printAssumptions states them, and the values of the parameters, as the flags would.
func (s *invocation) printAssumptions(assumed equiv.Assumptions, parameters map[string]*expr.Node) {
	var types, values []string
	for _, name := range slices.Sorted(maps.Keys(assumed)) {
		types = append(types, name+"="+strings.Join(assumed[name], "|"))
	}
	for _, name := range slices.Sorted(maps.Keys(parameters)) {
		values = append(values, "$"+name+" = "+display.Shorten(parameters[name].String(), outcomeColumns))
	}
	s.printList("With ", values)
	s.printList("Assuming ", types)
}

func (s *invocation) printList(subject string, items []string) {
	if items != nil {
		s.print(subject + s.screen.Wrap(display.Plain, display.Escape(strings.Join(items, ", ")), len(subject)) + "\n")
	}
}
