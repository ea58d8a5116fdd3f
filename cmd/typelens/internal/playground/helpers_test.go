package playground

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/cmd/typelens/internal/view"
	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/dialects/builtin"
)

var documented = view.Names(conformance.Answerers(builtin.Documented()...))

func (r request) json(t testing.TB) []byte {
	t.Helper()
	if r.Dialects == nil {
		r.Dialects = documented
	}
	text, err := json.Marshal(r)
	require.NoError(t, err)
	return text
}

func decoded(t testing.TB, text []byte) (r reply) {
	t.Helper()
	require.NoError(t, json.Unmarshal(text, &r))
	return r
}

// ask puts a request to the built-in dialects, and to the documented ones if it names none.
func ask(t *testing.T, r request) reply {
	t.Helper()
	return decoded(t, Builtin().Ask(t.Context(), r.json(t)))
}

func answered(t *testing.T, r request) reply {
	t.Helper()
	got := ask(t, r)
	require.Nil(t, got.Fault, r.Expression)
	return got
}

func refused(t *testing.T, r request) *fault {
	t.Helper()
	got := ask(t, r)
	require.NotNil(t, got.Fault, r.Expression)
	return got.Fault
}

func (a *answer) outcomes() (list []string) {
	for _, r := range a.Results {
		list = append(list, r.Outcome)
	}
	return list
}
