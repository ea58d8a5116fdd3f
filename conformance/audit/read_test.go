package audit_test

import (
	"encoding/binary"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance/audit"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/internal/testkit"
)

func TestEveryLayoutAndEncodingGivesTheSameResult(t *testing.T) {
	for _, text := range []string{
		"{\"a\": \"é\"}\n\n{\"a\": 1e999}\n", "[{\"a\": \"é\"},\n\n{\"a\": 1e999}]\n",
		"{\"a\":\n\"é\"\n}{\"a\": 1e999}\n",
	} {
		want := mustRead(t, audit.Options{}, text)
		assert.Equal(t, "2 3", fmt.Sprint(want.Findings[0].Examples[0].Record, want.Findings[0].Examples[0].Line))
		savings := testkit.Encodings(text)
		savings["CR"] = strings.ReplaceAll(text, "\n", "\r")
		for name, saved := range savings {
			zipped := testkit.Gzip(t, saved)
			assert.Equal(t, want, mustRead(t, audit.Options{}, saved), name)
			assert.Equal(t, want, mustRead(t, audit.Options{SkipInvalid: true}, zipped), name)
			_, err := read(t, audit.Options{}, zipped[:len(zipped)-4])
			assert.ErrorContains(t, err, "the gzip data is cut short")
		}
	}
}

func TestLinesOfArraysAreRecordsHoweverLong(t *testing.T) {
	for _, padding := range []int{1, 200_000} {
		text := "[" + strings.Repeat("1000,", padding) + "9007199254740992]\n[9007199254740993]\n"
		for _, skip := range []bool{false, true} {
			for _, saved := range []string{text, testkit.Gzip(t, text)} {
				report := mustRead(t, audit.Options{SkipInvalid: skip}, saved)
				assert.Equal(t, "collision # 1 mistql,groq; precision-loss # 1 mistql,groq", brief(report))
				assert.Equal(t, 2, report.Records)
			}
		}
	}
}

func TestBadTextIsFoundInEveryEncoding(t *testing.T) {
	lone := strings.Replace(testkit.UTF16(`{"a": "x?"}`, binary.LittleEndian), "?\x00", "\x00\xd8", 1)
	report := mustRead(t, audit.Options{}, lone)
	assert.Equal(t, "bad-unicode a 1 cozo,genji", brief(report))
	assert.Equal(t, `"x\ud800"`, report.Findings[0].Examples[0].Value)
	assert.Empty(t, report.Notes)

	assert.Contains(t, firstLineOfFault(t, "\"\x95\\x\""), "column 2: expected text, found the byte 0x95")
	assert.Equal(t,
		[]string{"f is not UTF-8 on line 2: if it is in Windows-1252 or another code page, save it as UTF-8"},
		mustRead(t, audit.Options{}, "\"tea\"\n\"caf\xe9\"").Notes)
}

func firstLineOfFault(t *testing.T, text string) string {
	t.Helper()
	_, err := read(t, audit.Options{}, text)
	require.ErrorAs(t, err, new(*audit.Fault))
	return strings.Split(err.Error(), "\n")[0]
}

func TestMalformedJSONHasItsPosition(t *testing.T) {
	long := strings.Repeat(`"é",`, 300_000)
	for text, want := range map[string]string{
		"{\"a\": 1}\n{\"é\": tru}":          "f: line 2, column 7: expected a JSON value, found 't'",
		"{\"a\": 1}\r{\"é\": tru}":          "f: line 2, column 7: expected a JSON value, found 't'",
		"{\"a\": 1}\n{\"a\":\n{\"a\": 3}\n": "f: line 2, column 6: expected a JSON value, but the record ends here",
		"[1, 2":                             "f: line 1, column 6: expected ',' or ']', but the record ends here",
		"1 truefalse":                       "f: line 1, column 7: expected a space or a line end between two values, found 'f'",
		"[NaN, \"\xff\", x]":                "f: line 1, column 12: expected a JSON value, found 'x'",
		"[" + long + "x]":                   "f: line 1, column 1200002: expected a JSON value, found 'x'",
		"[" + long:                          "f: line 1, column 1200002: expected a JSON value, but the record ends here",
		strings.Repeat("[", 20_000_000):     "f: line 1, column 1001: nesting is deeper than the limit of 1000 levels",
	} {
		assert.Equal(t, want, firstLineOfFault(t, text))
	}
}

func TestFaultsHaveTheWordsOfParseJSON(t *testing.T) {
	for _, text := range []string{
		`[1,]`, `{"a": 1,}`, `{"a": 1},`, "{\n// a note\n}", `{"a": /* b */ 1}`, "```json\n{}\n```",
		"Here:\n```\n{}\n```",
		`{'a': 1}`, `{"a": None}`, `{"a": True}`, `{a: 1}`, `{"a": nan}`, `{“a”: 1}`, "{\x93a\x94: 1}",
	} {
		_, err := core.ParseJSON(text)
		_, cause, named := strings.Cut(err.Error(), "; ")
		require.True(t, named, text)
		assert.Contains(t, firstLineOfFault(t, text), "; "+cause)
	}
	assert.Contains(t, firstLineOfFault(t, "{\"a\": 1},\n{\"a\": 2},\n"), "trailing comma")
}

func TestInvalidLinesLeaveNoTrace(t *testing.T) {
	skipping := audit.Options{SkipInvalid: true}
	report := mustRead(t, skipping, "{\"a\": 1e999, \n{\"a\": 1}\n\n\"open\n{\"a\": 2} x\n{\"a\": -0.0}")
	assert.Equal(t, "negative-zero a 1 cozo", brief(report))
	assert.Equal(t, []int{2, 3, 5, 6},
		[]int{report.Records, report.Skipped, report.Invalid[2].Line, report.Findings[0].Examples[0].Line})
	assert.Equal(t, 2, mustRead(t, skipping, "[1\n[2]\n[3]\n").Records)

	report = mustRead(t, skipping, strings.Repeat("id,name\n", 100_000))
	assert.Equal(t, []int{0, 100_000, 100}, []int{report.Examined, report.Skipped, len(report.Invalid)})
}

func TestAPathSelectsWhatIsAudited(t *testing.T) {
	const text = `{"skip": 1e999, "items": [{"n": -0.0}, {"n": 2}], "items": [], "by": {"x": 1, "y": -0.0}}`
	for path, want := range map[string]string{
		"items.#": "items.#.n", "items.#.n": "items.#.n", "items.0": "items.0.n", "by.*": "by.*", "by.y": "by.y",
		"items|@reverse": "items|@reverse|#.n", "items.#(n<1)#.n.#": "items.#(n<1)#.n|#", "@this.by": "by.y",
	} {
		report := mustRead(t, audit.Options{Path: path}, text)
		assert.Equal(t, "negative-zero "+want+" 1 cozo", brief(report), path)
		assert.Empty(t, report.Notes, path)
	}
	for _, path := range []string{"nope", "items.#.typo", "items.2", "items.#(n>5)#", "{nope}", "skip.#", "items.*"} {
		report := mustRead(t, audit.Options{Path: path}, text)
		assert.Zero(t, report.Examined, path)
		assert.Equal(t, []string{fmt.Sprintf("the path %q selects nothing in 1 of 1 record", path)}, report.Notes)
	}
	for _, path := range []string{"u.#.n", "u.#(n<5)#.n"} {
		report := mustRead(t, audit.Options{Path: path}, "{}\n{\"u\": [{\"n\": 1},\n{\"n\": -0.0}]}")
		assert.Equal(t, "2 3", fmt.Sprint(report.Findings[0].Examples[0].Record, report.Findings[0].Examples[0].Line))
	}
	inner := only(cozo.Documented())
	inner.Path = "a.b"
	assert.Equal(t, "unrepresentable a.b 1 cozo", brief(mustRead(t, inner, `{"a": {"b": {"c": {}}}}`)))

	_, err := read(t, audit.Options{Path: "a.#(n==9007199254740992)"}, `{"a": [{"n": 9007199254740993}]}`)
	assert.ErrorContains(t, err, "f: line 1, column 1: gjson would get the query #(n==9007199254740992) wrong")
}

func lines(count int, line func(i int) string) string {
	var text strings.Builder
	for i := range count {
		text.WriteString(line(i) + "\n")
	}
	return text.String()
}

func TestLargeInputIsTheSameOnOneCore(t *testing.T) {
	text := lines(60_000, func(i int) string {
		if i == 59_000 {
			return `{"id": 9007199254740993, "late": []}`
		}
		return fmt.Sprintf(`{"id": %d, "note": ["]}\"["]}`, 1<<53+i*2)
	})
	for _, text := range []string{text, "[" + strings.ReplaceAll(strings.TrimSpace(text), "\n", ",\n") + "]"} {
		want := mustRead(t, audit.Options{}, text)
		assert.Regexp(t, `^collision id 1 mistql,groq; precision-loss id 1 mistql,groq; `+
			`null-vs-missing late 59999 \S+; null-vs-missing note 1 \S+$`, brief(want))
		twins, absent := want.Findings[0].Examples, want.Findings[3].Examples
		assert.Equal(t, []int{1, 59001, 59001}, []int{twins[0].Line, twins[1].Line, absent[0].Record})
		cores := runtime.GOMAXPROCS(1)
		assert.Equal(t, want, mustRead(t, audit.Options{}, text))
		runtime.GOMAXPROCS(cores)
	}
}

func TestManyKeysAreOnePath(t *testing.T) {
	for _, key := range []string{"%d", "user-%d"} {
		text := lines(5000, func(i int) string { return fmt.Sprintf(`{"users": {"`+key+`": {"n": -0.0}}}`, i) })
		report := mustRead(t, audit.Options{}, text)
		assert.Equal(t, "negative-zero users.*.n 5000 cozo", brief(report))
		assert.Contains(t, strings.Join(report.Notes, ""), "in users: keys that look like data, such as ids or codes, are audited together as *")
		assert.Equal(t, report.Findings, mustRead(t, audit.Options{Path: "users.*.n"}, text).Findings)
	}
}
