package cli

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/typelens/typelens/cmd/typelens/internal/playground"
	"github.com/typelens/typelens/cmd/typelens/internal/playground/page"
	"github.com/typelens/typelens/cmd/typelens/internal/playground/server"
	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
)

const (
	defaultPort = 8973
	// reportTime is how long adapters may spend on the report, before the page is made without them.
	reportTime = 20 * time.Second
)

// serving is one run of serve.
type serving struct {
	*job
	port int
}

func serveCommand(j *job) *cobra.Command {
	v := &serving{job: j}
	c := &cobra.Command{
		Use:   "serve",
		Short: "Serve the playground: the report, with an input for expressions",
		Long: `Serve the playground on this machine, until interrupted. It is the report with an input at the
top, where the dialects evaluate expressions as you type.

Without -d, it starts with the documented editions and the adapters, and offers every other dialect.`,
		Example: `  typelens serve
  typelens serve --port 0 -d shipped,familiar
  typelens serve --exec 'mine=node adapter.mjs'`,
		Args: cobra.NoArgs,
		RunE: func(c *cobra.Command, _ []string) error { return v.run(c.Context()) },
	}
	j.addDialectFlags(c, "documented")
	c.Flags().Lookup("timeout").Usage = "how long one question may take"
	c.Flags().IntVar(&v.port, "port", defaultPort, "the port `N` to listen on, or 0 for any free one")
	return c
}

func (v *serving) run(ctx context.Context) error {
	site := server.Server{Timeout: v.timeout}
	if site.Timeout <= 0 {
		return errors.New("--timeout must be more than zero")
	}
	v.timeout = math.MaxInt64 // A slow reply ends the request that waits for it, and not the adapter.
	listener, err := server.Listen(v.port)
	if err != nil {
		return err
	}
	defer listener.Close()
	chosen, err := v.chosen(ctx)
	if err != nil {
		return err
	}
	// The page takes seconds to make. A request that comes meanwhile waits in the listener's queue.
	v.printf("The playground is at http://%s/\n", listener.Addr())
	if err := v.flush(); err != nil {
		return err
	}
	site.Page, err = v.page(ctx, chosen)
	if err != nil {
		return fmt.Errorf("cannot make the page: %w", err)
	}
	site.Playground, err = v.playground(ctx)
	if err != nil {
		return err
	}
	v.progress.columns = 0 // From here on, the adapters' progress is not shown.
	return site.Serve(ctx, listener)
}

// page has the adapters in its report, unless one fails or is slow. Then they are stopped, and later restarted.
func (v *serving) page(ctx context.Context, chosen []dialects.Answerer) ([]byte, error) {
	options := page.Options{
		Offered: v.offered(chosen), Chosen: chosen, Reported: chosen, Command: v.execs.Command("eval", chosen),
	}
	if !slices.ContainsFunc(chosen, isAdapter) {
		return page.Make(ctx, options)
	}
	limited, cancel := context.WithTimeout(ctx, reportTime)
	defer cancel()
	html, err := page.Make(limited, options)
	if err == nil || ctx.Err() != nil {
		return html, err
	}
	if limited.Err() != nil {
		err = fmt.Errorf("they need more than %v for it", reportTime)
	}
	v.warn("the adapters still answer your expressions, but are left out of the report: " + err.Error())
	for _, adapter := range v.started {
		adapter.Close()
	}
	clear(v.started)
	options.Reported = slices.DeleteFunc(slices.Clone(chosen), isAdapter)
	if len(options.Reported) == 0 {
		options.Reported = conformance.Answerers(builtin.Documented()...)
	}
	options.Command = v.execs.Command("eval", options.Reported)
	return page.Make(ctx, options)
}

func (v *serving) playground(ctx context.Context) (*playground.Playground, error) {
	chosen, err := v.chosen(ctx)
	if err != nil {
		return nil, err
	}
	offered := v.offered(chosen)
	for i, d := range offered {
		if isAdapter(d) {
			offered[i] = server.Share(d)
		}
	}
	return &playground.Playground{Dialects: offered, Execs: v.execs}, nil
}

// offered returns the chosen dialects and, unless -d chose them, every other that ships.
func (v *serving) offered(chosen []dialects.Answerer) []dialects.Answerer {
	if v.names != nil {
		return slices.Clone(chosen)
	}
	isReplaced := func(d dialects.Answerer) bool { return v.commands[d.Info().Name] != nil }
	offered := slices.DeleteFunc(playground.Builtin().Dialects, isReplaced)
	for _, d := range chosen {
		if isAdapter(d) {
			offered = append(offered, d)
		}
	}
	return offered
}

func isAdapter(d dialects.Answerer) bool { return d.Info().Edition == dialects.External }
