package scan_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/scan"
)

func TestANodeKeepsAnyOffsetAndStaysEqual(t *testing.T) {
	built := expr.NewField("a")
	assert.Equal(t, -1, scan.Offset(built))
	for _, offset := range []int{0, 1, 1022, 1023, 1024, 100_000} {
		parsed := expr.MustParse(strings.Repeat(" ", offset) + "a")
		assert.Equal(t, offset, scan.Offset(parsed))
		assert.Equal(t, built, parsed)
	}
}
