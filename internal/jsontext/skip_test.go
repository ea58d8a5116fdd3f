package jsontext_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/jsontext"
)

// everyForm has each production of the grammar, and characters of each length.
const everyForm = ` { "a" : [ -0.5e+3 , 0, 1E2, true, false, null, [ ], { } ] ,` +
	` "b":{"k\n":"é😀 \u00e9\ud83d\\","a":10}, "": "a plain text", "é":"ࠀ日한` + "\ud7ff\"}\r\n"

// rebuild builds a value through the iterators, which must then have seen what the parser sees.
func rebuild(s *jsontext.Skipper, at, depth int) (v core.Value, end int) {
	switch first, at := jsontext.Next(s.Text, at); first {
	case '[':
		var items []core.Value
		end = s.Elements(at, depth, func(at int) int {
			item, end := rebuild(s, at, depth+1)
			items = append(items, item)
			return end
		})
		return core.Array(items...), end
	case '{':
		var members []core.Member
		end = s.Members(at, depth, jsontext.AllKeys, func(key jsontext.Key, at int) int {
			value, end := rebuild(s, at, depth+1)
			members = append(members, core.Member{Key: key.Text, Value: value})
			return end
		})
		return core.Object(members...), end
	}
	if end = s.Value(at, depth); end != jsontext.Malformed {
		v = core.MustParseJSON(s.Text[at:end])
	}
	return v, end
}

// agreesWithParser checks that skipping and iterating accept what core.ParseJSON does, and find the same fault.
func agreesWithParser(t *testing.T, text string) {
	want, err := core.ParseJSON(text)
	skipping, iterating := jsontext.Skipper{Text: text}, jsontext.Skipper{Text: text}
	got, end := rebuild(&iterating, 0, 0)
	require.Equal(t, err == nil, skipping.IsLast(skipping.Value(0, 0)), "%q", text)
	require.Equal(t, err == nil, iterating.IsLast(end), "%q", text)
	fault, isFault := errors.AsType[*core.SyntaxError](err)
	if !isFault {
		require.True(t, core.Identical(want, got), "%q", text)
		require.Equal(t, end, jsontext.Skip(text, 0), "%q", text)
		return
	}
	require.Equal(t, skipping.Fault, iterating.Fault, "%q", text)
	require.Equal(t, fault.Offset, skipping.Fault.Offset, "%q", text)
	require.True(t, strings.HasPrefix(fault.Message, skipping.Fault.Message), "%q: %s", text, skipping.Fault.Message)
}

func TestSkipperAgreesWithTheParserAfterAnyTypo(t *testing.T) {
	for _, text := range []string{everyForm, `{"a":1,"c":"x"}`, `[[],-1.5]`, `"x"`, "0"} {
		for at := range len(text) + 1 {
			after := text[min(at+1, len(text)):]
			agreesWithParser(t, text[:at])
			agreesWithParser(t, text[:at]+after)
			for _, typo := range []byte("{}[],:\"\\ \t\x00\x1f!#-+.0eabN\x7f\x80\x9f\xa0\xc0\xe0\xe1\xed\xff") {
				agreesWithParser(t, text[:at]+string([]byte{typo})+text[at:])
				agreesWithParser(t, text[:at]+string([]byte{typo})+after)
			}
		}
	}
}

func TestSkipperHasTheParsersLimitOfDepth(t *testing.T) {
	assert.ErrorContains(t, core.ErrTooDeep, fmt.Sprint(core.MaxDepth, " levels"))
	for _, levels := range []int{core.MaxDepth, core.MaxDepth + 1} {
		agreesWithParser(t, strings.Repeat("[", levels)+strings.Repeat("]", levels))
		agreesWithParser(t, strings.Repeat(`{"c":`, levels)+"1"+strings.Repeat("}", levels))
	}
}

func FuzzSkipper(f *testing.F) {
	for _, seed := range []string{everyForm, person, `{"\u0061":1,"a":2}`, `[NaN]`, "\"\xed\xa0\x80\""} {
		f.Add(seed)
	}
	f.Fuzz(agreesWithParser)
}

func TestOnlyALenientSkipperAcceptsWhatPythonWrites(t *testing.T) {
	for text, isAccepted := range map[string]bool{
		`[NaN,Infinity,-Infinity]`: true, "{\"caf\xe9\":\"\xff\"}": true, `[-NaN]`: false, `[Inf]`: false, `nan`: false,
	} {
		assert.Equal(t, isAccepted, jsontext.Skip(text, 0) == len(text), text)
		assert.Equal(t, jsontext.Malformed, (&jsontext.Skipper{Text: text}).Value(0, 0), text)
	}
}

func TestStringTraits(t *testing.T) {
	for text, want := range map[string]jsontext.Traits{
		"plain": 0, "é日\ud7ff": 0, `\n`: 0, "\ue000": jsontext.HighRune, "😀": jsontext.HighRune,
		`\uFFFD`: jsontext.HighRune, `\ud83d\ude00`: jsontext.HighRune,
		`\ud83d`: jsontext.LoneSurrogate | jsontext.HighRune, "\xe1\x80": jsontext.InvalidUTF8 | jsontext.HighRune,
	} {
		end, got := (&jsontext.Skipper{Text: `"` + text + `"`, Lenient: true}).String(0)
		assert.Equal(t, len(text)+2, end, text)
		assert.Equal(t, want, got, text)
	}
}

const person = `{"id":48213,"name":"Ingrid Halvorsen","email":"ingrid@example.com","age":42,"active":true,` +
	`"score":87.25,"coupon":null,"tags":["new","mobile"],"address":{"city":"Oslo","zip":"0150"},"plan":"team"}`

func BenchmarkSkipper(b *testing.B) {
	for _, c := range []struct{ name, text string }{
		{"record", person},
		{"indented", strings.NewReplacer(",", ",\n    ", ":", ": ").Replace(person)},
		{"numbers", `{"a":[` + strings.Repeat("12,-0.5,59.913868,", 100) + "0]}"},
		{"plain text", `{"a":"` + strings.Repeat("some plain words ", 100) + `"}`},
		{"other text", `{"a":"` + strings.Repeat(`日本語の文, é\n`, 100) + `"}`},
	} {
		s := jsontext.Skipper{Text: c.text}
		b.Run(c.name+"/skip", func(b *testing.B) {
			b.SetBytes(int64(len(c.text)))
			for b.Loop() {
				s.Value(0, 0)
			}
		})
		b.Run(c.name+"/members", func(b *testing.B) {
			b.SetBytes(int64(len(c.text)))
			for b.Loop() {
				s.Members(0, 0, jsontext.AllKeys, func(_ jsontext.Key, at int) int { return s.Value(at, 1) })
			}
		})
	}
}
