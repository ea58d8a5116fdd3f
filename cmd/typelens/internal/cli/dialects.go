package cli

import (
	"github.com/spf13/cobra"

	"github.com/typelens/typelens/cmd/typelens/internal/known"
	"github.com/typelens/typelens/internal/display"
)

func dialectsCommand(j *job) *cobra.Command {
	return &cobra.Command{
		Use:   "dialects",
		Short: "List the dialects, with their editions and sources",
		Long: `List the built-in dialects. Each query language has two editions: as its page on types
documents it, which is the default, and as one version of its engine ships. The familiar
languages, which -d familiar names, have one.`,
		Example: `  typelens dialects`,
		Args:    cobra.NoArgs,
		Run: func(*cobra.Command, []string) {
			rows := [][]display.Cell{cells(display.Bold, "NAME", "LANGUAGE", "EDITION", "SOURCE")}
			for _, d := range known.Languages() {
				info := d.Info()
				rows = append(rows, cells(display.Plain, info.Name, info.Language, string(info.Edition), info.Source))
			}
			j.print(j.screen.Table("", rows))
		},
	}
}
