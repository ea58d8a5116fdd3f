package records_test

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/records"
	"github.com/typelens/typelens/internal/testkit"
)

type traversal func(*records.Chunk, func(records.Record))

func offering(c *records.Chunk, visit func(records.Record)) {
	c.Offer(func(r records.Record) bool {
		_, err := core.ParseJSON(string(r.Bytes()))
		if err == nil {
			visit(r)
		}
		return err == nil
	})
}

// list returns each record as "line:text", and last the first line of the error, if any.
func list(t *testing.T, path string, input io.Reader, through traversal) (listed []string) {
	t.Helper()
	parsed, err := records.ParsePath(path)
	require.NoError(t, err)
	reader := records.Reader[[]records.Record]{
		Options: records.Options{Path: parsed},
		Work: func(c *records.Chunk) (all []records.Record) {
			through(c, func(r records.Record) { all = append(all, r) })
			return all
		},
		Merge: func(c *records.Chunk, all []records.Record) error {
			for _, r := range all {
				listed = append(listed, fmt.Sprint(c.Line(r.Offset), ":", r.Text))
			}
			if c.Missed > 0 {
				listed = append(listed, fmt.Sprint("missed ", c.Missed))
			}
			return nil
		},
	}
	if err := reader.Read(t.Context(), "f", input); err != nil {
		listed = append(listed, strings.Split(err.Error(), "\n")[0])
	}
	return listed
}

func brief(t *testing.T, path, text string) string {
	t.Helper()
	checked := list(t, path, strings.NewReader(text), (*records.Chunk).Each)
	assert.Equal(t, checked, list(t, path, strings.NewReader(text), offering), "offered")
	return strings.Join(checked, " ")
}

func TestEveryLayoutAndSaving(t *testing.T) {
	for text, want := range map[string]string{
		"{\"a\": \"é\"} \n\n2\n":   `1:{"a": "é"} 3:2`,
		"[{\"a\": \"é\"},\n\n2]\n": `1:{"a": "é"} 3:2`,
		"1 2\n{}{}\n":              `1:1 1:2 2:{} 2:{}`,
		"[1, 2]\n[3]\n":            `1:[1, 2] 2:[3]`,
		"10\n2\n [x]\n":            `1:10 2:2 f: line 3, column 3: expected a JSON value, found 'x'`,
		"[10]\n]\n":                `1:10 f: line 2, column 1: expected the end of the JSON text, found ']'`,
	} {
		assert.Equal(t, want, brief(t, "", text))
		assert.Equal(t, want, brief(t, "", strings.ReplaceAll(text, "\n", "\r")), "CR")
		for name, saved := range testkit.Encodings(text) {
			assert.Equal(t, want, brief(t, "", saved), name)
		}
	}
}

func TestAPathLeadsToTheRecords(t *testing.T) {
	const text = "{\"rows\": [{\"n\": 1},\n{\"n\": [2]}], \"by\": {\"x\": 3,\n\"y\": 4}, \"none\": []}"
	for path, want := range map[string]string{
		"rows":               `1:{"n": 1} 2:{"n": [2]}`,
		"rows.#":             `1:{"n": 1} 2:{"n": [2]}`,
		"rows.1":             `2:{"n": [2]}`,
		"rows.#.n":           `1:1 2:2`,
		"by.*":               `2:3 3:4`,
		"rows.#(n==1)#":      `1:{"n": 1}`,
		"rows.#(n.0==2).n.#": `2:2`,
		"rows|@reverse|0.n":  `1:2`,
		"none":               ``,
		"none.#":             ``,
		"rowz":               `missed 1`,
		"rows.#.typo":        `missed 1`,
	} {
		assert.Equal(t, want, brief(t, path, text), path)
	}
}

func TestAPathReadsBackAsItIsPrinted(t *testing.T) {
	keys := []string{
		"", "a", "#", "*", "a.b", "@this", "a|b",
		"\n\x00\u202e", `\n`, `"`, "é?", "[", "!true", "0", "(", "/",
	}
	for _, query := range []string{"", `a.#(b=="|")#`} {
		for _, first := range keys {
			steps := []records.Step{{Key: first}, {Kind: records.EveryElement}, {Kind: records.EveryMember}}
			for _, last := range steps {
				want := records.Path{Query: query, Steps: []records.Step{{Key: first}, last}}
				got, err := records.ParsePath(want.String())
				require.NoError(t, err)
				assert.Equal(t, want, got, want.String())
			}
		}
	}
}

func TestJSONInAStringHasTheSameLimitOfDepth(t *testing.T) {
	quoted := func(text string) string { return core.String(text).String() }
	deepest := strings.Repeat("[", core.MaxDepth) + strings.Repeat("]", core.MaxDepth)
	match, err := records.Query(`["[not JSON", `+quoted(deepest)+`]`, "1.@fromstr.@valid")
	require.NoError(t, err)
	assert.Equal(t, deepest, match.Text)

	tooDeep := quoted("[" + deepest + "]")
	_, err = records.Query(tooDeep, "@fromstr.@valid")
	require.ErrorIs(t, err, core.ErrTooDeep)
	_, err = records.Query(quoted(tooDeep), "@fromstr.@fromstr.@valid")
	require.ErrorIs(t, err, core.ErrTooDeep)
	_, err = records.Query(quoted("[x"+deepest+"]"), "@fromstr.@valid")
	require.ErrorIs(t, err, core.ErrTooDeep)
	_, err = records.Query(tooDeep, "@this")
	require.NoError(t, err)
}

func TestLongArraysInARowAreRecords(t *testing.T) {
	array := func(size int) string {
		return "[" + strings.Repeat(`"`+strings.Repeat("x", 1021)+`",`, size>>10) + "1]"
	}
	pipe := func(text string) io.Reader { return io.MultiReader(strings.NewReader(text)) }
	each := (*records.Chunk).Each

	assert.Len(t, list(t, "", pipe(array(1<<20)+"\n[2]\n"), each), 2)
	assert.Len(t, list(t, "", pipe(array(1<<20)+"\n"), each), 1025)
	assert.Len(t, list(t, "", strings.NewReader(`["] [",`+array(1 << 20)[1:]), each), 1026)

	long := array(17<<20) + "\n[2]\n"
	assert.Len(t, list(t, "", strings.NewReader(long), each), 2)
	piped := list(t, "", pipe(long), each)
	assert.Contains(t, piped[len(piped)-1], "f: line 2, column 1: more JSON follows an array of over 16 MiB")
}

func TestALargeWrapperIsReadInChunks(t *testing.T) {
	path, err := records.ParsePath("page.rows")
	require.NoError(t, err)
	const rows = 300_000
	text := `{"count": 1, "page": {"rows": [` + strings.Repeat(`{"n": 1}, `, rows) + `2]}, "next": x}`
	found, largest := 0, 0
	reader := records.Reader[int]{
		Options: records.Options{Path: path},
		Work: func(c *records.Chunk) (count int) {
			c.Each(func(records.Record) { count++ })
			return count
		},
		Merge: func(c *records.Chunk, count int) error {
			found, largest = found+count, max(largest, len(c.Text))
			return nil
		},
	}
	assert.ErrorContains(t, reader.Read(t.Context(), "f", strings.NewReader(text)),
		fmt.Sprintf("f: line 1, column %d: expected a JSON value", len(text)-1))
	found = 0
	require.NoError(t, reader.Read(t.Context(), "f", strings.NewReader(strings.Replace(text, "x}", "0}", 1))))
	assert.Equal(t, rows+1, found)
	assert.Less(t, largest, 1<<20)
}

func TestALargeWrapperIsMissedAsAWhole(t *testing.T) {
	const row = `{"x": 1}`
	others := strings.Repeat(`{"n": "a row that the path does not select"},`, 30_000) + "0"
	for rows, want := range map[string]string{
		row + "," + others:                "1:1",
		others + "," + row + "," + others: "1:1",
		others + "," + row:                "1:1",
		others:                            "missed 1",
	} {
		assert.Equal(t, want, brief(t, "rows.#.x", `{"rows": [`+rows+`]}`))
	}
	assert.Equal(t, "1:1 missed 1", brief(t, "rows.#.x", `{"rows": [`+row+","+others+`]} {"rows": [2]}`))
}

// Any path, in any text, gives valid records or an error. Offer gives what Each does.
func FuzzPath(f *testing.F) {
	const text = "{\"a\": [{\"n\": 9007199254740993}, {\"n\": [2]}], \"b.\\n\": {\"\": \"[1]\"}}\n[3] 4\n{\"a\": 5}"
	for _, path := range []string{
		"", "@this", "a", "a.#", "a.#.n.0", "*.*", `b\.\n.`, "@this.", `a.#(n>1)#`, `a.#(n==9007199254740992).n`,
		"a|@reverse|0.n", `{"x":a.0,a}`, "[a.#.n,!true].#", "..0", "a.#.n|@flatten", "b*.@values.0.@fromstr",
	} {
		f.Add(path, text)
	}
	f.Fuzz(func(t *testing.T, written, text string) {
		const longest = 80 // Each part of a gjson path can double what it builds.
		path, err := records.ParsePath(written)
		if err != nil || len(written) > longest || !utf8.ValidString(written) {
			return
		}
		if path.Query == "" {
			again, err := records.ParsePath(path.String())
			require.NoError(t, err)
			require.Equal(t, path, again)
		}
		checked := list(t, written, strings.NewReader(text), func(c *records.Chunk, visit func(records.Record)) {
			c.Each(func(r records.Record) {
				assert.True(t, json.Valid(r.Bytes()), r.Text)
				assert.Less(t, r.Offset, len(c.Text))
				visit(r)
			})
		})
		require.Equal(t, checked, list(t, written, strings.NewReader(text), offering))
	})
}

func TestFilesUnderADirectory(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{
		"d/b/part.jsonl", "d/a/part.JSON.gz", "d/x.json/y.ndjson",
		"d/notes.txt", "d/.git/x.json", "d/._x.json", "e/x.csv",
	} {
		require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o700))
		require.NoError(t, os.WriteFile(name, nil, 0o600))
	}
	files, err := records.Files(t.Context(), "d/")
	require.NoError(t, err)
	assert.Equal(t, "d/a/part.JSON.gz d/b/part.jsonl d/x.json/y.ndjson", filepath.ToSlash(strings.Join(files, " ")))
	_, err = records.Files(t.Context(), "e")
	assert.ErrorContains(t, err, "e: the directory has no file that ends in .json")
}

func TestLinksUnderADirectoryLeadToEachFileOnce(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"d/a/x.json", "away/y.json", "beside.json"} {
		require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o700))
		require.NoError(t, os.WriteFile(name, nil, 0o600))
	}
	for link, target := range map[string]string{
		"d/b": "../away", "d/c": "../away", "d/latest": "a", "d/same.json": "a/x.json", "away/back": "../d",
		"d/up": "..", "d/a/here": ".", "d/broken": "nowhere", "d/lost.json": "nowhere", "d/self": "self", "link": "d",
	} {
		if err := os.Symlink(target, link); err != nil {
			t.Skip(err)
		}
	}
	for _, top := range []string{"d", "link"} {
		files, err := records.Files(t.Context(), top)
		require.NoError(t, err)
		want := strings.ReplaceAll("d/a/x.json d/b/y.json d/lost.json", "d/", top+"/")
		assert.Equal(t, want, filepath.ToSlash(strings.Join(files, " ")))
	}
}
