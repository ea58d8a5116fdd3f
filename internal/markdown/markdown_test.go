package markdown_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/internal/markdown"
)

func TestNothingEndsACodeSpanOrItsCell(t *testing.T) {
	for text, want := range map[string]string{
		"a || b":     "`a \\|\\| b`",
		"a\nb":       "`a\\nb`",
		"`a`":        "`` `a` ``",
		"` ``` `` é": "```` ` ``` `` é ````",
	} {
		assert.Equal(t, want, markdown.Code(text), text)
	}
}
