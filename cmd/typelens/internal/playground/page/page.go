// Package page makes the playground's page: the HTML report, with an input for expressions at the top.
//
// Its scripts follow the report's in one module, and use their helpers and their view.
package page

import (
	"context"
	"embed"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"github.com/typelens/typelens/cmd/typelens/internal/known"
	"github.com/typelens/typelens/cmd/typelens/internal/view"
	"github.com/typelens/typelens/conformance/report"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
)

//go:embed files
var files embed.FS

// scripts are joined in this order.
var scripts = []string{"channels.js", "answer.js", "grid.js", "sweep.js", "findings.js", "faults.js", "ask.js"}

// Options sets what a page contains.
type Options struct {
	Offered  []dialects.Answerer // The dialects that can be asked,
	Chosen   []dialects.Answerer // those of them that it opens with,
	Reported []dialects.Answerer // and those that its report covers.
	Command  string              // As in [report.Options].
	InWorker bool                // Whether WebAssembly answers, and not a server.
}

// Make runs the report, and returns the page.
func Make(ctx context.Context, options Options) ([]byte, error) {
	made, err := report.New(ctx, options.Reported, report.Options{Command: options.Command})
	if err != nil {
		return nil, err
	}
	var html strings.Builder
	if err := made.Write(ctx, &html, report.HTML); err != nil {
		return nil, err
	}
	return extend(html.String(), options)
}

// Worker returns the script that runs the WebAssembly. It expects typelens.wasm and Go's wasm_exec.js beside the page.
func Worker() string { return mustRead("worker.js") }

// extend adds to the report at fixed strings in its markup. Users' text cannot match one, as it is escaped.
func extend(html string, options Options) ([]byte, error) {
	section, err := askSection(options)
	if err != nil {
		return nil, err
	}
	script := "{" // In a block, its names cannot clash with the report's.
	for _, name := range scripts {
		script += mustRead(name)
	}
	script += "}"
	for _, addition := range []struct{ before, text string }{
		{"default-src 'none'", "connect-src 'self'; worker-src 'self'; "},
		{"'unsafe-inline'; img-src", "'wasm-unsafe-eval' "},
		{"</style>", mustRead("ask.css")},
		{`<a href="#surprises">`, `<a href="#ask">Ask</a> `},
		{"<header>", section},
		{"</script>", script},
	} {
		if !strings.Contains(html, addition.before) {
			return nil, fmt.Errorf("the report has no %s to add the playground at", addition.before)
		}
		html = strings.Replace(html, addition.before, addition.text+addition.before, 1)
	}
	return []byte(html), nil
}

type offer struct {
	dialects.Info
	Chosen bool
}

// group is the dialects of one edition.
type group struct {
	Title  string
	Offers []offer
}

func askSection(options Options) (string, error) {
	content := struct {
		Groups   []group
		Syntaxes []dialects.Info
		Examples []example
		InWorker bool
	}{Groups: groups(options), Examples: examples, InWorker: options.InWorker}
	for _, name := range known.Languages().Syntaxes() {
		content.Syntaxes = append(content.Syntaxes, builtin.Lookup(name).Info())
	}
	var section strings.Builder
	err := template.Must(template.ParseFS(files, "files/ask.html")).Execute(&section, content)
	return section.String(), err
}

func groups(options Options) (list []group) {
	for _, d := range options.Offered {
		title := groupTitle(d.Info())
		at := slices.IndexFunc(list, func(g group) bool { return g.Title == title })
		if at < 0 {
			at = len(list)
			list = append(list, group{Title: title})
		}
		isChosen := slices.Contains(view.Names(options.Chosen), d.Info().Name)
		list[at].Offers = append(list[at].Offers, offer{d.Info(), isChosen})
	}
	return list
}

func groupTitle(info dialects.Info) string {
	switch {
	case info.Edition == dialects.External:
		return "adapters"
	case slices.Contains(view.Names(builtin.Familiar()), info.Name):
		return "familiar"
	}
	return string(info.Edition)
}

func mustRead(name string) string {
	text, err := files.ReadFile("files/" + name)
	if err != nil {
		panic(err) // It is embedded.
	}
	return string(text)
}
