package external

import (
	"bufio"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLinesAreWholeHoweverTheyArrive(t *testing.T) {
	scanner := bufio.NewScanner(iotest.OneByteReader(strings.NewReader("a long one\r\n\nb\nlast")))
	scanner.Split(splitLines())
	var lines []string
	for scanner.Scan() {
		lines = append(lines, scanner.Text())
	}
	assert.Equal(t, []string{"a long one", "", "b", "last"}, lines)
}

func TestNoPartOfALineIsSearchedAgainBeforeItsEnd(t *testing.T) {
	split := splitLines()
	for _, soFar := range []string{"abc", "a\ncde"} { // Only a second search could find that line end.
		advance, _, err := split([]byte(soFar), false)
		require.NoError(t, err)
		assert.Zero(t, advance)
	}
}
