package split_test

import (
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance/audit/internal/split"
	"github.com/typelens/typelens/conformance/audit/internal/survey"
	"github.com/typelens/typelens/core"
)

// records returns how many there are when text is cut into chunks of about the given size, or -1 if it is malformed.
func records(t *testing.T, text string, size int, mode *split.Mode) (count int) {
	splitter := split.New(iotest.HalfReader(strings.NewReader(text)), false, survey.IsBroken)
	splitter.Size = size
	var joined strings.Builder
	for {
		chunk, err := splitter.Next()
		if errors.Is(err, io.EOF) {
			require.Equal(t, text, joined.String())
			return count
		}
		require.NoError(t, err)
		if strings.Trim(joined.String(), " \t\r\n") == "" { // The layout is settled by the first chunk that is not blank.
			*mode = chunk.Mode
		}
		s := survey.Of(chunk, "")
		if len(s.Flaws) > 0 {
			return -1
		}
		count += s.Records
		joined.WriteString(chunk.Text)
		splitter.Release(chunk)
	}
}

// Where the cuts fall must change nothing, once the layout is known.
func FuzzSplit(f *testing.F) {
	for _, seed := range []string{
		`[{"a": "]\\", "b\"[": [1, {}]}, "x,y" , 12345678, [[]], null]`, "{\n \"a\": [\n  1,\n  2\n ]\n}\n{\"b\":\n1}\r\n\n3\n\"s\"",
		`{"a":1}{"a":"}{"}12 34"x""y"`, "[1,\n2,]", "[1, 2,", "[1, 2, ", `[10, 20] [30]`, "{\"a\": 1\n{\"a\": 2}\n", "  \n\n   [1, 2, 3]",
	} {
		for size := range uint8(12) {
			f.Add(seed, size)
		}
	}
	f.Fuzz(func(t *testing.T, text string, size uint8) {
		var wholeMode, cutMode split.Mode
		whole, cut := records(t, text, len(text)+1, &wholeMode), records(t, text, int(size)+1, &cutMode)
		if json.Valid([]byte(text)) && len(text) < core.MaxDepth {
			require.GreaterOrEqual(t, whole, 0)
			require.Equal(t, whole, cut)
		}
		if wholeMode == cutMode {
			require.Equal(t, whole, cut)
		}
	})
}
