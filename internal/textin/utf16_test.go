package textin_test

import (
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/textin"
)

func TestALoneSurrogateIsKeptAsItsEscape(t *testing.T) {
	const mark, high, low, backslash = "\xfe\xff", "\xd8\x3d", "\xde\x00", "\x00\\"
	for saved, want := range map[string]string{
		high + low:                   "😀",
		high + "\x00a" + low:         `\ud83da\ude00`,
		high + high + low + high:     `\ud83d😀\ud83d`,
		backslash + backslash + high: `\\\ud83d`,
		backslash + high:             "\\\uFFFD", // An escape there would be read as plain text.
	} {
		text, err := textin.ReadAll(iotest.OneByteReader(strings.NewReader(mark+saved)), 100)
		require.NoError(t, err)
		assert.Equal(t, want, text)
	}
	_, err := textin.ReadAll(strings.NewReader(mark+"\x001\x00"), 100)
	assert.EqualError(t, err, "the UTF-16 text ends in the middle of a character")
}

func TestAnErrorHasItsLineAndItsEncoding(t *testing.T) {
	for _, end := range []string{"\n", "\r\n", "\r"} {
		_, err := core.ParseJSON("[1," + end + "2," + end + " x" + end + "]")
		assert.EqualError(t, &textin.Error{Name: "f", Err: err},
			"f: line 3, column 2: expected a JSON value, found 'x'\n   x\n   ^")
	}
	const text = "\"caf\xe9\""
	_, fromJSON := core.ParseJSON(text)
	for _, err := range []error{fromJSON, &core.SyntaxError{Text: text, Offset: 4, Message: "expected text"}} {
		assert.Equal(t, 1, strings.Count((&textin.Error{Name: "f", Err: err}).Error(), "Windows-1252"))
	}
}
