package records

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
)

type placed struct {
	text string
	line int
}

// split returns the records when text is cut into chunks of about the given size, then where the text ends and
// how many records the path missed, and whether all were valid. After a fault it returns only that fault.
func split(t *testing.T, input io.Reader, path Path, size int) (found []placed, valid bool) {
	chunks, err := open(t.Context(), input, Options{Path: path})
	if err != nil {
		return nil, false
	}
	chunks.size = size
	missed := 0
	for next := (position{line: 1}); ; {
		chunk, err := chunks.next()
		if err != nil {
			return append(found, placed{fmt.Sprint(next, missed), 0}), errors.Is(err, io.EOF)
		}
		chunk.measure()
		var all []Record
		chunk.Each(func(r Record) { all = append(all, r) })
		chunk.startAt(next)
		if chunk.Broken() {
			fault := chunk.place(*chunk.fault)
			return []placed{{fmt.Sprint(fault.Column, ": ", fault.Message), fault.Line}}, false
		}
		for _, r := range all {
			found = append(found, placed{strings.Clone(r.Text), chunk.Line(r.Offset)})
		}
		next, missed = chunk.end(), missed+chunk.Missed
		chunks.release(chunk)
	}
}

func TestAFaultInAnArrayIsTheSameWhereverTheCutsFall(t *testing.T) {
	for _, elements := range []string{"1, 2,, 3, 4]", "1, -, 2, 3]", "1,\n2, 3,\n]", ", 1, 2]", `"é", "é", x, 1]`, "1, 2,"} {
		for text, path := range map[string]Path{
			"[" + elements:             {},
			`{"é": [` + elements + "}": {Steps: []Step{{Key: "é"}}},
		} {
			want, valid := split(t, strings.NewReader(text), path, 2*len(text))
			require.False(t, valid, text)
			for size := 1; size < len(text); size++ {
				got, _ := split(t, strings.NewReader(text), path, size)
				require.Equal(t, want, got, "%s in chunks of %d", text, size)
			}
		}
	}
}

func TestAnExcerptShowsNoBracketThatACutAdded(t *testing.T) {
	chunk := &Chunk{Text: `{"a":[1, x]}`, opening: `{"a":[`, closing: "]}"}
	require.Equal(t, "1, x,\n   ^", chunk.place(chunkFault{offset: strings.Index(chunk.Text, "x")}).Excerpt)
}

// Where the cuts fall must change nothing, in a file or in a pipe.
func FuzzSplit(f *testing.F) {
	for _, seed := range []string{
		`[{"a": "]\\", "b\"[": [1, {}]}, "x,y" , 12345678, [[]], null]`,
		"{\n \"a\": [\n  1,\n  2\n ]\n}\n{\"b\":\n1}\r\n\n3\n\"s\"", "1\r\n22\r\n333\r\n\r\n4\r5\r\r6",
		`{"a":1}{"a":"}{"}12 34"x""y"`, "[1,\n2,]", "[1, 2,", "[1, 2, ", `[10, 20] [30]`, `["] [", 20]  `, "[1, 2] x",
		"{\"a\": 1\n{\"a\": 2}\n", "  \n\n   [1, 2, 3]", "\n\uFEFF[1, 2]\n\uFEFF[3]", "-Infinity", "\"\xe9\"",
		`{"m": [1, 2], "é": {"b": [10, [2, 3],` + "\n" +
			`"4,", {"b": 5} , 6], "b": [7, 8]}} {"é": {"b": [9, 10, 11]}}`,
		`{"é": {"b": [1, 2, 3, 4, 5, 6, 7, 8,  ]}}`, `{"é": {"b": [     , 1, 2, 3]}}`, `{"é": {"b": [1, 2,, 3, 4, 5]}}`,
	} {
		for size := range uint8(24) {
			f.Add(seed, size, false)
			if strings.Contains(seed, `"é"`) {
				f.Add(seed, size, true)
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string, size uint8, wrapped bool) {
		var path Path
		if wrapped {
			steps := []Step{{Key: "é"}, {Key: "b"}, {Kind: EveryElement}, {Key: "b"}}
			path.Steps = steps[:2+int(size)%3]
		}
		want, valid := split(t, strings.NewReader(text), path, 2*len(text)+8)
		if _, err := core.ParseJSON(text); err == nil {
			require.True(t, valid)
		}
		for _, record := range want[:max(len(want)-1, 0)] {
			require.True(t, json.Valid([]byte(record.text)), record.text)
		}
		for _, input := range []io.Reader{strings.NewReader(text), iotest.HalfReader(strings.NewReader(text))} {
			got, alsoValid := split(t, input, path, int(size)+1)
			require.Equal(t, valid, alsoValid)
			if valid {
				require.Equal(t, want, got)
			}
		}
	})
}
