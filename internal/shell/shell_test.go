package shell_test

import (
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/internal/shell"
)

func TestAShellReadsEachWordBack(t *testing.T) {
	sh, err := exec.LookPath("sh")
	if err != nil {
		t.Skip("there is no sh")
	}
	for _, word := range []string{"", "a.b", "#.id", "it's $HOME", "~", "a*b", `{"a":[1,2]}`, "a\r\nb", `\`, "é"} {
		printed, err := exec.Command(sh, "-c", "printf '<%s>' "+shell.Word(word)+" end").Output()
		require.NoError(t, err, word)
		assert.Equal(t, "<"+word+"><end>", string(printed))
	}
}

func TestEvalCommandQuotesOnlyWhereItMust(t *testing.T) {
	assert.Equal(t, `typelens eval 1`, shell.EvalCommand(nil, "1"))
	assert.Equal(t, `typelens eval -d a@1.0,b '[1]' 'a b'`, shell.EvalCommand([]string{"a@1.0", "b"}, "[1]", "a b"))
}
