package conformance_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/conformance"
)

func TestEveryKindOfBadLineLeavesTheOthers(t *testing.T) {
	questions, err := conformance.ReadQuestions("cases", strings.NewReader("1\n1 +\nage > 1\n 2 \n"))
	assert.Equal(t, "[1 2]", fmt.Sprint(questions))
	assert.Regexp(t, `(?s)^cases: line 2.*\ncases: line 3`, err)
}

func TestARecordingOrAGzippedFileOfCasesGetsOneMessage(t *testing.T) {
	for text, want := range map[string]string{
		"expression\tgroq\n1\t1.0\n2\t2.0\n": "cases: line 1: this is a recording: expected only its first column, " +
			"without the header",
		"\x1f\x8b\x08\n\x01\n": "cases: the text is gzipped: unpack it first",
	} {
		_, err := conformance.ReadQuestions("cases", strings.NewReader(text))
		assert.EqualError(t, err, want)
	}
}
