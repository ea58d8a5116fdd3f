package audit

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestJoinedResultsKeepAQuestionForEveryDialect(t *testing.T) {
	a, b := &dialect{name: "a"}, &dialect{name: "b"}
	about := func(question string, affected ...*dialect) result {
		return result{affected: affected, questions: []string{question}}
	}
	assert.Equal(t, []string{"2", "1"}, about("1", a).joined(about("2", b)).questions)
	assert.Equal(t, []string{"2"}, about("1", a).joined(about("2", a, b)).questions)
	assert.Equal(t, []string{"1"}, about("1", a, b).joined(about("2", b)).questions)
}
