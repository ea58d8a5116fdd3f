package recordings_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/dialects"
)

// listsNothing is an adapter that no question can be sent to.
type listsNothing struct{ dialects.Answerer }

func (listsNothing) Info() dialects.Info {
	return dialects.Info{Name: "mine", Edition: dialects.External}
}

func (listsNothing) Answer(_ context.Context, questions []dialects.Question) ([]dialects.Result, error) {
	return slices.Repeat([]dialects.Result{outcome.NotSent("Not listed")}, len(questions)), nil
}

func TestAnAnswerInAnAdaptersOwnColumnIsLostIfItCannotBeAskedAgain(t *testing.T) {
	const text = "expression\tmine\tgroq\n1\t1\t1\n2\terror\terror\n3\tunsupported\tunsupported\n"
	recording, err := recordings.Read("f", strings.NewReader(text))
	require.NoError(t, err)
	for column, want := range map[string][]bool{"mine": {true, true, false}, "groq": {false, false, false}} {
		cells, err := recording.Check(t.Context(), column, listsNothing{})
		require.NoError(t, err)
		var failed []bool
		for cell := range cells {
			failed = append(failed, cell.Failed())
			assert.Equal(t, !cell.Failed(), cell.Skipped())
		}
		assert.Equal(t, want, failed, column)
	}
}
