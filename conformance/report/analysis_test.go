package report

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
)

func TestModelLabelledOutcomesAreCountedSeparately(t *testing.T) {
	recorded, err := recordings.Read("r", strings.NewReader("expression\tcozo@0.7.6\n1\t1\n2\t2\n3\t0\n4\t?\n"))
	require.NoError(t, err)
	labelled := *recorded
	labelled.ModelLabelled = true
	list := []*dialects.Dialect{cozo.Documented(), cozo.Shipped()}
	got, err := evidenceOf(t.Context(), list, []*recordings.Recording{recorded, &labelled, &labelled})
	require.NoError(t, err)
	assert.Equal(t, []fidelity{{"cozo@0.7.6", cozo.Shipped().Info().Source, 2, 3}}, got.Fidelity)
	assert.Equal(t, []expectations{{"cozo@0.7.6", 4, 6}}, got.ModelLabelled)
}

func TestOnlyFullAgreementIsAHundredPercent(t *testing.T) {
	assert.Equal(t, 99, agreement{Agree: 999, Compared: 1000}.Percent())
	assert.Equal(t, 100, agreement{Agree: 1000, Compared: 1000}.Percent())
}

func TestEveryInfixOperatorHasAGrid(t *testing.T) {
	var operators []string
	for _, op := range expr.InfixOps() {
		operators = append(operators, op.String())
	}
	assert.ElementsMatch(t, operators, gridOrder)
}

func TestEachOutcomeHasItsMark(t *testing.T) {
	for text, want := range map[string]string{
		"true": "true", "error": "error", "?": "unsupported", `"[1]"`: "string", "[1]": "other", `bytes("")`: "other",
		"-1": "int", "9223372036854775809": "int", "1.0": "float", "1e21": "float", "-inf": "float",
	} {
		assert.Equal(t, want, display.OutcomeClass(text), text)
	}
}
