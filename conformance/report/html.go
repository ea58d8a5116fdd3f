package report

import (
	"context"
	"embed"
	"html/template"
	"io"
	"slices"
	"sync"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/laws"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
)

//go:embed page
var pageFiles embed.FS

// scripts are joined in this order into the page's one script.
var scripts = []string{"data.js", "state.js", "details.js", "grids.js", "cases.js", "main.js"}

// page is what the template shows. The script draws the rest from Data.
type page struct {
	*analysis
	Title     string
	TopicRows [][]agreement
	LawRows   [][]laws.Finding
	reference
	Style  template.CSS
	Script template.JS
	Data   string
}

func (r *Report) writeHTML(ctx context.Context, w io.Writer, a *analysis) error {
	p := page{analysis: a, Title: title(a.Dialects), TopicRows: a.topicRows(), LawRows: a.lawRows()}
	cases := newCaseSet(r)
	var err error
	p.reference, err = r.reference(ctx, cases)
	if err != nil {
		return err
	}
	var examples []*expr.Node
	for _, finding := range a.Laws {
		examples = append(examples, counterexample(finding)...)
	}
	if _, err := cases.ask(ctx, examples...); err != nil {
		return err
	}
	p.Data, err = r.pageData(ctx, cases, a)
	if err != nil {
		return err
	}
	style, script := mustRead("style.css"), ""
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
		"count":   display.Count,
		"counted": display.Counted,
		"short":   func(s string) string { return display.Shorten(s, 70) },
		"class":   display.OutcomeClass,
		"percent": func(part, whole int) int { return 100 * part / max(whole, 1) },
		"topics":  conformance.Topics,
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
		return listed(names)
	}
	return listed(languages)
}
