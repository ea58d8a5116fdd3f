package report

import (
	"context"
	"embed"
	"html/template"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
)

//go:embed page
var pageFiles embed.FS

// scripts are joined in this order into the page's one script.
var scripts = []string{"data.js", "state.js", "details.js", "keyboard.js", "grids.js", "cases.js", "main.js"}

// page is what the template shows. The script draws the rest from Data.
type page struct {
	*analysis
	Title    string
	PairRows [][]agreement
	LawRows  [][]lawCell
	reference
	Style  template.CSS
	Script template.JS
	Data   string
}

func (r *Report) writeHTML(ctx context.Context, w io.Writer, a *analysis) (err error) {
	p := page{analysis: a, Title: title(a.Dialects), PairRows: a.pairRows()}
	p.reference, err = r.reference(ctx, a.cases)
	if err != nil {
		return err
	}
	p.LawRows, err = a.lawRows(ctx)
	if err != nil {
		return err
	}
	p.Data, err = r.pageData(ctx, a) // Last, as the tables add cases.
	if err != nil {
		return err
	}
	style, script := mustRead("style.css")+mustRead("narrow.css"), ""
	for _, name := range scripts {
		script += mustRead(name)
	}
	//nolint:gosec // Both are embedded files, with nothing of the user's in them.
	p.Style, p.Script = template.CSS(style), template.JS(script)
	return pageTemplate().Execute(w, p)
}

func mustRead(name string) string {
	text, err := pageFiles.ReadFile("page/" + name)
	if err != nil {
		panic(err) // It is embedded.
	}
	return string(text)
}

var pageTemplate = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("page.html").Funcs(template.FuncMap{
		"count":          display.Count,
		"counted":        display.Counted,
		"short":          func(s string) string { return display.Shorten(s, 70) },
		"class":          display.OutcomeClass,
		"percent":        func(part, whole int) int { return 100 * part / max(whole, 1) },
		"isChoiceBasis":  isChoiceBasis,
		"withBasis":      display.WithBasis,
		"nameAndVersion": func(name string) []string { return strings.SplitN(name, "@", 2) },
		"topics":         conformance.Topics,
	}).ParseFS(pageFiles, "page/*.html"))
})

// title names the languages, or the dialects where two are of one language.
func title(infos []dialects.Info) string {
	var languages, names []string
	for _, info := range infos {
		names = append(names, info.Name)
		if !slices.Contains(languages, info.Language) {
			languages = append(languages, info.Language)
		}
	}
	if len(languages) == 1 {
		return display.Series(names, "and")
	}
	return display.Series(languages, "and")
}
