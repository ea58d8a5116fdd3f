package cli_test

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"net"
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/kballard/go-shellquote"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/cmd/typelens/internal/cli"
)

// serve starts the playground on a free port. stop interrupts it, and returns its status and its standard error.
func serve(t *testing.T, args ...string) (address string, stop func() result) {
	t.Helper()
	ctx, interrupt := context.WithCancel(t.Context())
	printed, out := io.Pipe()
	ended := make(chan result, 1)
	go func() {
		var errs strings.Builder
		env := cli.Environment{In: strings.NewReader(""), Out: out, Err: &errs}
		status := cli.Run(ctx, append([]string{"serve", "--port", "0"}, args...), env)
		out.Close()
		ended <- result{status: status, err: errs.String()}
	}()
	stop = sync.OnceValue(func() result {
		interrupt()
		return <-ended
	})
	t.Cleanup(func() { stop() })
	line, err := bufio.NewReader(printed).ReadString('\n')
	if err != nil {
		require.Fail(t, "it printed no address", stop().err)
	}
	return regexp.MustCompile(`http://127\.0\.0\.1:[1-9]\d*/`).FindString(line), stop
}

type servedAnswer struct {
	Results []struct{ Dialect, Outcome, Type, Rule string }
	Command string
}

func askServer(t *testing.T, address, request string) (answer servedAnswer, fault string) {
	t.Helper()
	response, err := http.Post(address+"ask", "application/json", strings.NewReader(request))
	require.NoError(t, err)
	defer response.Body.Close()
	var reply struct {
		Answer servedAnswer
		Fault  struct{ Message string }
	}
	require.NoError(t, json.NewDecoder(response.Body).Decode(&reply))
	return reply.Answer, reply.Fault.Message
}

func TestServeGivesEvalsAnswersWithAnAdaptersBesideThem(t *testing.T) {
	address, stop := serve(t, "-d", "cozo,mine", "--exec", adapter("mine", "served"))
	got, fault := askServer(t, address, `{"expression": "a / 2", "record": "{\"a\": 1}", "dialects": ["cozo", "mine"]}`)
	require.Empty(t, fault)
	words, err := shellquote.Split(got.Command)
	require.NoError(t, err)
	var want servedAnswer
	require.NoError(t, json.Unmarshal([]byte(run(t, "", append(words[1:], "--format=json")...).out), &want))
	require.Len(t, want.Results, 2)
	assert.Equal(t, want.Results, got.Results)

	_, fault = askServer(t, address, `{"expression": "1", "dialects": ["groq"]}`)
	assert.Equal(t, `unknown dialect "groq": expected one of cozo, mine`, fault)
	assert.Equal(t, 130, stop().status)
}

func TestServeOutlivesAnAdapterThatFails(t *testing.T) {
	address, stop := serve(t, "-d", "cozo,mine", "--exec", adapter("mine", "exit"))
	for _, c := range [][2]string{{"1", "null"}, {"2", "?"}, {"1", "?"}} {
		got, fault := askServer(t, address, `{"expression": "`+c[0]+`", "dialects": ["cozo", "mine"]}`)
		require.Empty(t, fault)
		assert.Equal(t, c, [2]string{got.Results[0].Outcome, got.Results[1].Outcome})
	}
	assert.Contains(t, stop().err, "left out of the report")
}

func TestServeSaysWhyItCannotStart(t *testing.T) {
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer taken.Close()
	port := strconv.Itoa(taken.Addr().(*net.TCPAddr).Port)
	for flags, want := range map[string]string{
		"--port " + port:                     "cannot listen on port " + port,
		"--port 65536":                       "there is no port 65536",
		"--port 0 --timeout 0":               "--timeout must be more than zero",
		"--port 0 -d sql":                    `unknown dialect "sql"`,
		"--port 0 --exec mine=no-such-thing": "adapter mine cannot start",
	} {
		got := runLine(t, "", "serve "+flags)
		assert.Equal(t, 2, got.status, flags)
		assert.Empty(t, got.out, flags)
		assert.Contains(t, got.err, want)
	}
}

func TestServePrintsItsAddressBeforeItMakesThePage(t *testing.T) {
	address, stop := serve(t, "-d", "mine", "--exec", adapter("mine", "sleep"))
	assert.NotEmpty(t, address)
	assert.Equal(t, result{status: 130}, stop(), "it has not yet given up on the adapter")
}
