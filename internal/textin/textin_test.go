package textin_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/internal/testkit"
	"github.com/typelens/typelens/internal/textin"
)

func TestLinesAreTheSameHoweverSavedOrDelivered(t *testing.T) {
	const text = "1 == \"é😀\"\n\n  # a note\n 2\t3\n"
	savings := testkit.Encodings(text)
	savings["CR"] = strings.ReplaceAll(text, "\n", "\r")
	for name, saved := range savings {
		for _, r := range []io.Reader{strings.NewReader(saved), iotest.OneByteReader(strings.NewReader(saved))} {
			lines, err := textin.NewLines("f", r).All()
			require.NoError(t, err, name)
			assert.Equal(t, []textin.Line{{Number: 1, Text: `1 == "é😀"`}, {Number: 4, Text: " 2\t3"}}, lines, name)
		}
	}
}

func TestALineIsGivenAsSoonAsItEnds(t *testing.T) {
	input := io.MultiReader(strings.NewReader("1\n"), iotest.ErrReader(errors.New("read too far")))
	lines, err := textin.NewLines("f", input).Next()
	require.NoError(t, err)
	assert.Len(t, lines, 1)
}

func TestRefusalsNameTheirCause(t *testing.T) {
	for text, want := range map[string]string{
		"\xff\xfe\x00\x001\x00\x00\x00": "f: the text is UTF-32, or is not text: save it as UTF-8 or UTF-16",

		"1\n" + strings.Repeat("x", textin.MaxLine+1): "f: line 2: the line is longer than the limit of 64 MiB",
	} {
		_, err := textin.NewLines("f", strings.NewReader(text)).All()
		assert.EqualError(t, err, want)
	}
	_, err := textin.ReadAll(strings.NewReader(strings.Repeat(" ", 1<<20+1)), 1<<20)
	assert.EqualError(t, err, "the text is larger than the limit of 1 MiB")
}
