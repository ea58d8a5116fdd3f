package cli

import (
	"github.com/spf13/cobra"

	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/display"
)

func (s *invocation) dialectsCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "dialects",
		Short: "List the dialects, with their editions and sources",
		Long: `List the built-in dialects. Each query language has two editions: as its page on types
documents it, which is the default, and as one version of its engine ships. The familiar
languages, which -d familiar names, have one.`,
		Example: `  typelens dialects`,
		Args:    cobra.NoArgs,
		Run: func(*cobra.Command, []string) {
			rows := [][]display.Cell{headings("NAME", "LANGUAGE", "EDITION", "SOURCE")}
			for _, d := range append(builtin.All(), builtin.Familiar()...) {
				info := d.Info()
				rows = append(rows, []display.Cell{
					{Text: info.Name}, {Text: info.Language}, {Text: string(info.Edition)}, {Text: info.Source},
				})
			}
			s.print(s.screen.Table("", rows))
		},
	}
}

func headings(texts ...string) (cells []display.Cell) {
	for _, text := range texts {
		cells = append(cells, display.Cell{Text: text, Style: display.Bold})
	}
	return cells
}
