package report

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/internal/testkit"
)

func TestAListOfTextsSurvivesItsEdits(t *testing.T) {
	want := []string{`1 == "😀"`, `1 == "😁"`, `1 == "😁"`, `1`, ``, `é`, `è`, `è + 1`}
	text, err := json.Marshal(textList(want))
	require.NoError(t, err)
	var got testkit.TextList
	require.NoError(t, json.Unmarshal(text, &got))
	assert.Equal(t, want, []string(got))
	assert.Contains(t, string(text), `"drop":[0,3,0,8,1,0,1,0]`)
}
