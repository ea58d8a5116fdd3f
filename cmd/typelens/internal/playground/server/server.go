// Package server serves the playground to a browser on the same machine.
package server

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/typelens/typelens/cmd/typelens/internal/playground"
)

const (
	maxAtOnce    = 8                // The questions in progress. Others wait, until their own timeout.
	transferTime = 10 * time.Second // For a request to arrive, and for its reply to be sent.
)

// Server is a page, and the playground that answers it.
type Server struct {
	Page       []byte
	Playground *playground.Playground
	Timeout    time.Duration // For each question.
}

// Listen opens a port on the loopback interface. Port 0 is any free one.
func Listen(port int) (net.Listener, error) {
	const lastPort = 65535
	if port < 0 || port > lastPort {
		return nil, fmt.Errorf("there is no port %d: expected 1 to %d, or 0 for any free one", port, lastPort)
	}
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
	if failed, ok := errors.AsType[*net.OpError](err); ok {
		const advice = "choose another with --port, or --port 0 for any free one"
		return nil, fmt.Errorf("cannot listen on port %d (%w): %s", port, failed.Err, advice)
	}
	return listener, err
}

// Serve serves until ctx ends, and closes the listener.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	server := &http.Server{
		Handler:        s.handler(),
		ReadTimeout:    transferTime,
		WriteTimeout:   s.Timeout + 2*transferTime,
		IdleTimeout:    time.Minute,
		MaxHeaderBytes: 64 << 10, // Other programs' cookies come too, as they share the host.
	}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	err := server.Serve(listener)
	if errors.Is(err, http.ErrServerClosed) {
		return nil
	}
	return err
}

func (s *Server) handler() http.Handler {
	slots := make(chan struct{}, maxAtOnce)
	routes := http.NewServeMux()
	routes.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		_, _ = w.Write(s.Page) // It fails only if the browser has gone.
	})
	routes.HandleFunc("POST /ask", func(w http.ResponseWriter, r *http.Request) { s.ask(w, r, slots) })
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-store")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Content-Security-Policy", "frame-ancestors 'none'")
		if isForeign(r) {
			http.Error(w, "typelens serves only its own page, at 127.0.0.1 or localhost", http.StatusForbidden)
			return
		}
		routes.ServeHTTP(w, r)
	})
}

// isForeign reports whether a request is from another site's page. One that has pointed its own name at this
// machine has no foreign Origin, but shows in the Host. Any port will do there, so that a tunnel works.
func isForeign(r *http.Request) bool {
	host, _, err := net.SplitHostPort(r.Host)
	if err != nil {
		host = r.Host
	}
	if host != "127.0.0.1" && !strings.EqualFold(host, "localhost") {
		return true
	}
	for _, origin := range r.Header.Values("Origin") {
		if !strings.EqualFold(origin, "http://"+r.Host) {
			return true
		}
	}
	return false
}

func (s *Server) ask(w http.ResponseWriter, r *http.Request, slots chan struct{}) {
	request, err := io.ReadAll(io.LimitReader(r.Body, playground.MaxRequest+1))
	if err != nil {
		http.Error(w, "the request is incomplete", http.StatusBadRequest)
		return
	}
	ctx, cancel := context.WithTimeout(r.Context(), s.Timeout)
	defer cancel()
	select {
	case slots <- struct{}{}:
		defer func() { <-slots }()
	case <-ctx.Done():
		http.Error(w, "too many questions are being answered at once", http.StatusServiceUnavailable)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	if len(request) > playground.MaxRequest { // The reply says what the limit is.
		w.WriteHeader(http.StatusRequestEntityTooLarge)
	}
	_, _ = w.Write(s.Playground.Ask(ctx, request))
}
