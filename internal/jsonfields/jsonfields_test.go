package jsonfields_test

import (
	"encoding/json"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/jsonfields"
)

const record = `{"id":48213,"name":"Ingrid Halvorsen","email":"ingrid@example.com","age":42,"active":true,` +
	`"score":87.25,"coupon":null,"tags":["new","mobile"],"address":{"city":"Oslo","zip":"0150"},"plan":"team"}`

// everyForm has each production of the grammar.
const everyForm = ` { "a" : [ -0.5e+3 , 0, 1E2, true, false, null, [ ], { } ] ,` +
	` "b": {"k\n": "é😀 \u00e9\ud83d\\", "a": 10}, "": "a plain text", "é":"x"}` + "\r\n"

var wanted = []string{"a", "b", "", "é", "age", "a"}

// agreesWithParsing checks all that Find and Project promise of a text.
func agreesWithParsing(t *testing.T, text string) {
	t.Helper()
	found := []string{"stale", "stale", "stale", "stale", "stale", "stale"}
	sure := jsonfields.Find(text, wanted, found)
	whole, err := core.ParseJSON(text)
	isObject := err == nil && whole.Kind() == core.KindObject
	projectsAsParsing(t, text, whole, err)
	if !sure {
		require.True(t, !isObject || whole.Has(core.HasDuplicateKey), "gave up on %q", text)
		return
	}
	require.True(t, isObject, "accepted %q", text)
	for i, name := range wanted {
		var want, got []string
		for key, value := range whole.Members() {
			if key == name {
				want = append(want, value.String())
			}
		}
		if found[i] != "" {
			got = append(got, core.MustParseJSON(found[i]).String())
		}
		require.Equal(t, want, got, "%q in %q", name, text)
	}
}

func isWanted(key string) bool { return slices.Contains(wanted, key) }

func projectsAsParsing(t *testing.T, text string, whole core.Value, parseErr error) {
	t.Helper()
	got, err := jsonfields.Project(text, isWanted)
	require.Equal(t, parseErr, err, "%q", text)
	if whole.Kind() == core.KindObject {
		var members []core.Member
		for key, value := range whole.Members() {
			if isWanted(key) {
				members = append(members, core.Member{Key: key, Value: value})
			}
		}
		whole = core.Object(members...)
	}
	require.Equal(t, whole.String(), got.String(), "%q", text)
}

func TestProjectBuildsOnlyTheWantedMembers(t *testing.T) {
	text := `{"b":1,"c":[` + strings.Repeat("[1],", 100_000) + `1],"\u0061":{"c":2},"b":3}`
	got, err := jsonfields.Project(text, isWanted)
	require.NoError(t, err)
	assert.Equal(t, core.MustParseJSON(`{"b":1,"a":{"c":2},"b":3}`).String(), got.String())

	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, _ = jsonfields.Project(text, isWanted)
	_, err = jsonfields.Project(text[:len(text)-1], isWanted)
	runtime.ReadMemStats(&after)
	require.Error(t, err)
	assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(2*len(text)))
}

func TestFindGivesTheTextOfEachMember(t *testing.T) {
	found := make([]string, len(wanted))
	require.True(t, jsonfields.Find(everyForm, wanted, found))
	array := `[ -0.5e+3 , 0, 1E2, true, false, null, [ ], { } ]`
	object := `{"k\n": "é😀 \u00e9\ud83d\\", "a": 10}`
	assert.Equal(t, []string{array, object, `"a plain text"`, `"x"`, "", array}, found)
	assert.Zero(t, testing.AllocsPerRun(10, func() { jsonfields.Find(everyForm, wanted, found) }))
}

func TestFindAgreesWithParsingAfterAnyTypo(t *testing.T) {
	for _, text := range []string{everyForm, `{"a":1,"c":"x"}`, `{}`} {
		for at := range len(text) {
			agreesWithParsing(t, text[:at])
			agreesWithParsing(t, text[:at]+text[at+1:])
			for _, typo := range []byte("{}[],:\"\\ \t\x00\x1f!#-+.0eab\x7f\x80\xff") {
				agreesWithParsing(t, text[:at]+string([]byte{typo})+text[at:])
				agreesWithParsing(t, text[:at]+string([]byte{typo})+text[at+1:])
			}
		}
	}
}

func TestFindHasTheSameLimitOfDepth(t *testing.T) {
	for _, levels := range []int{core.MaxDepth - 1, core.MaxDepth} {
		agreesWithParsing(t, `{"c":`+strings.Repeat("[", levels)+strings.Repeat("]", levels)+"}")
		agreesWithParsing(t, strings.Repeat(`{"c":`, levels+1)+"1"+strings.Repeat("}", levels+1))
	}
}

func TestFindLeavesManyNamesToProject(t *testing.T) {
	for count, want := range map[int]bool{64: true, 65: false} {
		assert.Equal(t, want, jsonfields.Find(record, make([]string, count), make([]string, count)), count)
	}
}

func FuzzFind(f *testing.F) {
	for _, seed := range []string{record, everyForm, `{"a":1,"a":2}`, `{"\u0061":1}`, `{"c":1,"c":2}`, `[1]`} {
		f.Add(seed)
	}
	f.Fuzz(agreesWithParsing)
}

func BenchmarkRecord(b *testing.B) {
	b.Run("Find", func(b *testing.B) {
		names, found := []string{"age", "address", "active"}, make([]string, 3)
		for b.Loop() {
			jsonfields.Find(record, names, found)
		}
	})
	b.Run("json.Unmarshal", func(b *testing.B) {
		text := []byte(record)
		for b.Loop() {
			var decoded any
			_ = json.Unmarshal(text, &decoded)
		}
	})
}
