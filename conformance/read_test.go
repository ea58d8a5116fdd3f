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
