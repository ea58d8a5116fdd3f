package server

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/cmd/typelens/internal/playground"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
)

const own = "http://127.0.0.1:8973"

func newServer(more ...dialects.Answerer) *Server {
	p := playground.Builtin()
	p.Dialects = append(p.Dialects, more...)
	return &Server{Page: []byte("the page"), Playground: p, Timeout: 10 * time.Second}
}

func question(expression string, dialects ...string) *http.Request {
	body := fmt.Sprintf(`{"expression": %q, "dialects": ["%s"]}`, expression, strings.Join(dialects, `", "`))
	return httptest.NewRequest(http.MethodPost, own+"/ask", strings.NewReader(body))
}

// send calls the handler, with no network.
func send(handler http.Handler, r *http.Request) (status int, body string) {
	w := httptest.NewRecorder()
	handler.ServeHTTP(w, r)
	return w.Code, w.Body.String()
}

func TestItHasAPageAndAnEndpointForQuestionsAndNothingElse(t *testing.T) {
	handler := newServer().handler()
	status, body := send(handler, question("1 / 2", "cozo"))
	assert.Equal(t, http.StatusOK, status)
	assert.Contains(t, body, `"outcome":"0.5"`)
	for path, want := range map[string]int{
		"/": http.StatusOK, "/ask": http.StatusMethodNotAllowed, "/server.go": http.StatusNotFound,
	} {
		status, body := send(handler, httptest.NewRequest(http.MethodGet, own+path, nil))
		assert.Equal(t, want, status, path)
		assert.Equal(t, path == "/", body == "the page", path)
	}
}

func TestAForeignHostOrOriginIsRefused(t *testing.T) {
	for _, c := range []struct {
		host, origin string
		want         int
	}{
		{"127.0.0.1:8973", "", http.StatusOK},
		{"127.0.0.1:8973", own, http.StatusOK},
		{"LOCALHOST:9000", "http://localhost:9000", http.StatusOK},
		{"localhost", "http://localhost", http.StatusOK},
		{"example.com:8973", "", http.StatusForbidden},
		{"example.com:8973", "http://example.com:8973", http.StatusForbidden},
		{"localhost.example.com", "", http.StatusForbidden},
		{"", "", http.StatusForbidden},
		{"127.0.0.1:8973", "http://example.com", http.StatusForbidden},
		{"127.0.0.1:8973", "http://127.0.0.1:8974", http.StatusForbidden},
		{"127.0.0.1:8973", "null", http.StatusForbidden},
	} {
		for _, r := range []*http.Request{question("1", "cozo"), httptest.NewRequest(http.MethodGet, own+"/", nil)} {
			r.Host = c.host
			if c.origin != "" {
				r.Header.Set("Origin", c.origin)
			}
			status, _ := send(newServer().handler(), r)
			assert.Equal(t, c.want, status, "%s %+v", r.Method, c)
		}
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestALongRequestIsRefusedUnread(t *testing.T) {
	status, body := send(newServer().handler(), httptest.NewRequest(http.MethodPost, own+"/ask", endless{}))
	assert.Equal(t, http.StatusRequestEntityTooLarge, status)
	assert.Contains(t, body, "limit of 64 KiB")
}

// slow is a dialect that takes a while over each batch, unless its context ends first.
type slow struct {
	dialects.Answerer
	edition dialects.Edition
	delay   time.Duration
}

func newSlow(edition dialects.Edition, delay time.Duration) slow {
	return slow{builtin.Lookup("genji"), edition, delay}
}

func (s slow) Info() dialects.Info { return dialects.Info{Name: "slow", Edition: s.edition} }

func (s slow) Answer(ctx context.Context, questions []dialects.Question) ([]dialects.Result, error) {
	select {
	case <-time.After(s.delay):
		return s.Answerer.Answer(ctx, questions)
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func TestAQuestionEndsAtItsTimeout(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, began := newServer(newSlow(dialects.Shipped, time.Hour)), time.Now()
		_, body := send(s.handler(), question("1", "slow"))
		assert.Contains(t, body, "longer than the limit")
		assert.Equal(t, s.Timeout, time.Since(began))
	})
}

func TestASlowAdapterLosesOnlyItsOwnAnswerAndKeepsRunning(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		adapter := newSlow(dialects.External, time.Minute)
		handler := newServer(Share(&adapter)).handler()
		_, body := send(handler, question("1 / 2", "cozo", "slow"))
		assert.Contains(t, body, `"outcome":"0.5"`)
		assert.Contains(t, body, "adapter slow did not answer in time")

		began := time.Now()
		_, body = send(handler, question("1 / 2", "cozo", "slow"))
		assert.Contains(t, body, "adapter slow is still busy")
		assert.Zero(t, time.Since(began))

		time.Sleep(time.Hour)
		synctest.Wait()
		adapter.delay = 0
		_, body = send(handler, question("1 / 2", "slow"))
		assert.Contains(t, body, `"outcome":"0"`)
	})
}

func TestItListensOnLoopbackUntilItsContextEnds(t *testing.T) {
	listener, err := Listen(0)
	require.NoError(t, err)
	address := listener.Addr().(*net.TCPAddr)
	assert.True(t, address.IP.IsLoopback())
	_, err = Listen(address.Port)
	assert.ErrorContains(t, err, fmt.Sprintf("cannot listen on port %d", address.Port))
	assert.ErrorContains(t, err, "--port 0")

	ctx, stop := context.WithCancel(t.Context())
	served := make(chan error)
	go func() { served <- newServer().Serve(ctx, listener) }()
	response, err := http.Get("http://" + address.String())
	require.NoError(t, err)
	defer response.Body.Close()
	page, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	assert.Equal(t, "the page", string(page))
	stop()
	assert.NoError(t, <-served)
}
