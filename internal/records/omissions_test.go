package records_test

import (
	"archive/tar"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/internal/records"
	"github.com/typelens/typelens/internal/testkit"
	"github.com/typelens/typelens/internal/unexamined"
)

// reading is what became of an input: its records as "file:line:text", and the log.
type reading struct {
	records, omissions []string
	whyNoEvidence      string
	err                error
}

func describe(log *unexamined.Log) (omissions []string) {
	for _, o := range log.Omissions() {
		switch {
		case o.BadInput:
			o.What = "bad: " + o.What
		case o.Harmless:
			o.What = "harmless: " + o.What
		}
		omissions = append(omissions, filepath.ToSlash(o.What))
	}
	return omissions
}

func read(t *testing.T, name, text string, options records.Options) (got reading) {
	t.Helper()
	ctx, log := unexamined.Watch(t.Context())
	reader := records.Reader[[]records.Record]{
		Options: options,
		Work: func(c *records.Chunk) (all []records.Record) {
			c.Each(func(r records.Record) { all = append(all, r) })
			c.Examined = len(all)
			return all
		},
		Merge: func(c *records.Chunk, all []records.Record) error {
			for _, r := range all {
				got.records = append(got.records, fmt.Sprintf("%s:%d:%s", c.File, c.Line(r.Offset), r.Text))
			}
			return nil
		},
	}
	got.err = reader.Read(ctx, name, strings.NewReader(text))
	got.omissions = describe(log)
	if found, whyNot := log.HasEvidence(); !found {
		got.whyNoEvidence = whyNot
	}
	return got
}

// tarOf takes each file's name and then its text. A text of "-> x" makes a symbolic link, and "=> x" a hard one.
func tarOf(t *testing.T, format tar.Format, files ...string) string {
	t.Helper()
	var archive strings.Builder
	w := tar.NewWriter(&archive)
	for ; len(files) > 0; files = files[2:] {
		header, text := &tar.Header{Name: files[0], Format: format}, files[1]
		if kind := map[string]byte{"-> ": tar.TypeSymlink, "=> ": tar.TypeLink}[text[:min(3, len(text))]]; kind != 0 {
			header.Typeflag, header.Linkname, text = kind, text[3:], ""
		}
		header.Size = int64(len(text))
		require.NoError(t, w.WriteHeader(header))
		_, err := w.Write([]byte(text))
		require.NoError(t, err)
	}
	require.NoError(t, w.Close())
	return archive.String()
}

func TestATarIsReadLikeADirectory(t *testing.T) {
	long := strings.Repeat("d", 120)
	for _, format := range []tar.Format{tar.FormatUSTAR, tar.FormatPAX, tar.FormatGNU} {
		archive := tarOf(t, format,
			long+"/data.ndjson", "{\"a\": 1}\n{\"a\": 2}\n", "./x.json/", "", "./._data.json", "\x00\x05", ".git/x.json", "?",
			"images/a.png", "\x89PNG", "./more.JSON.gz", testkit.Gzip(t, "[3]"), "empty.json", "",
			"old.tgz", testkit.Gzip(t, tarOf(t, format, "b.json", "4")), "big.jsonl.zst", "\x28\xb5\x2f\xfd",
			"images/same.json", "-> ../more.JSON.gz", "hard.json", "=> empty.json", "away.json", "-> ../x.json")
		for _, text := range []string{archive, testkit.Gzip(t, archive), archive + strings.Repeat("\x00", 9216)} {
			assert.Equal(t, reading{
				records: []string{
					"f/" + long + `/data.ndjson:1:{"a": 1}`, "f/" + long + `/data.ndjson:2:{"a": 2}`,
					"f/more.JSON.gz:1:3", "f/old.tgz/b.json:1:4",
				},
				omissions: []string{
					"harmless: f/empty.json has no records",
					"f/big.jsonl.zst was left out: unpack or rename it, or move it away",
					"f/away.json was left out: it is a link to ../x.json",
				},
			}, read(t, "f", text, records.Options{}), format)
		}
	}
}

func TestNoPartOfATarIsLostInSilence(t *testing.T) {
	one := tarOf(t, tar.FormatUSTAR, "a.json", "1")
	joined := read(t, "f", one+tarOf(t, tar.FormatUSTAR, "b.json", "2"), records.Options{})
	assert.Equal(t, reading{records: []string{"f/a.json:1:1", "f/b.json:1:2"}}, joined)

	nested := one
	for range 4 {
		nested = tarOf(t, tar.FormatUSTAR, "in.tar", nested)
	}
	badChecksum := []byte(testkit.Gzip(t, one))
	badChecksum[len(badChecksum)-8]++
	for text, want := range map[string]string{
		one + `{"a": 1}`:    "f: cannot read the tar archive",
		string(badChecksum): "invalid checksum",
		nested:              "archives are nested more than 4 deep",
		tarOf(t, tar.FormatUSTAR, "a.jsonl", strings.Repeat("1\n", 900))[:1500]: "f/a.jsonl: the tar archive is cut short",
		tarOf(t, tar.FormatUSTAR, "a.png", strings.Repeat("1\n", 900))[:1500]:   "f: cannot read the tar archive",
		tarOf(t, tar.FormatUSTAR, "a.json", "{}\n{x"):                           "f/a.json: line 2, column 2",
	} {
		assert.ErrorContains(t, read(t, "f", text, records.Options{}).err, want)
	}
	mustard := `"` + strings.Repeat(" ", 255) + "mustard" + strings.Repeat(" ", 300) + `"`
	assert.Len(t, read(t, "f", mustard, records.Options{}).records, 1, "a tar's magic word alone does not make one")
	_, err := records.Unpack(strings.NewReader(one))
	assert.ErrorContains(t, err, "tar archive")
}

func TestGzipMayBePaddedWithZeros(t *testing.T) {
	one, two, zeros := testkit.Gzip(t, "1\n"), testkit.Gzip(t, "2\n"), strings.Repeat("\x00", 100_000)
	for _, text := range []string{one + two, one + two + "\x00", one + two + zeros, one + zeros + testkit.Gzip(t, "") + two} {
		assert.Equal(t, reading{records: []string{"f:1:1", "f:2:2"}}, read(t, "f", text, records.Options{}))
	}
	assert.ErrorContains(t, read(t, "f", one+zeros+`{"plain": 2}`, records.Options{}).err, "has other data after it")
	assert.ErrorContains(t, read(t, "f", one+two[:15], records.Options{}).err, "the gzip data is cut short")
}

func TestAnotherFormatIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		"\x28\xb5\x2f\xfd\x04": "zstd", "\xfd7zXZ\x00": "xz", "BZh91AY": "bzip2", "PK\x03\x04": "zip", "PAR1\x15": "Parquet",
		testkit.Gzip(t, "Obj\x01"): "Avro",
		"id,name\n1,Ada\n":         "looks like CSV", "\"id\";\"name\"\n": "looks like CSV", ",a,b\n": "looks like CSV",
		"1,\"a\"\n": "looks like CSV", "id\tname\n": "looks like TSV",
		"\x1e{\"a\": 1}\n": "json-seq", "<?xml version=\"1.0\"?>": "XML or HTML", "---\na: 1\n": "YAML",
		`{"_id": ObjectId("5f")}`: "ObjectId(…) is MongoDB", `[ISODate("2020")]`: "ISODate(…) is MongoDB",
		`[NumberLong(1)]`: "NumberLong(…) is MongoDB", `[Decimal('1')]`: "Decimal(…) is code", `[new Date(1)]`: "JavaScript",
		`{"a": undefined}`: "JavaScript",
	} {
		assert.ErrorContains(t, read(t, "f", text, records.Options{Lenient: true}).err, want)
	}
	for _, text := range []string{"// a, b\n{}", "{\"a\": 1,\t\"b\"}", "1 {\"a\": 1, x}"} {
		assert.NotContains(t, read(t, "f", text, records.Options{}).err.Error(), "looks like", text)
	}
}

func TestATableWhoseCellsAreJSONIsStillATable(t *testing.T) {
	const column = "\"id\"\r\n\"9007199254740993\"\r\n"
	for _, c := range []struct{ name, text, format string }{
		{"f", "\"id\"\t\"name\"\n\"1\"\t\"Ada\"\n", "TSV"},
		{"f.jsonl", "\n1\t2\n3\t4\n", "TSV"},
		{"f", "1\t{\"a\": 1}\n", "TSV"},
		{"f", "\"A title\"\n\n\"id\"\t1\n", "TSV"},
		{"f.csv", column, "CSV"},
		{"f.CSV.gz", testkit.Gzip(t, "\uFEFF"+column), "CSV"},
		{"f.tsv", "1\n2\n", "TSV"},
		{"f.jsonl", column, ""},
		{"f", "\"a,b\" \"c\\\",d\"\t\n\t2\n", ""},
		{"f.csv", "{\"a\": 1,\t\"b\": 2}\n", ""},
	} {
		for _, skipInvalid := range []bool{false, true} {
			got := read(t, c.name, c.text, records.Options{SkipInvalid: skipInvalid})
			require.NoError(t, got.err)
			if c.format == "" {
				assert.Empty(t, got.omissions, c.text)
			} else {
				assert.Equal(t, []string{"bad: " + c.name + " is not JSON Lines: it looks like " + c.format}, got.omissions)
			}
		}
	}
}

func TestMostLinesSkippedIsBadInput(t *testing.T) {
	const many = 100_000 // More than a chunk.
	skipping, good, bad := records.Options{SkipInvalid: true}, "{\"a\": 1}\n", "{\"a\": 1},\n"
	assert.Equal(t, []string{"bad: 2 of the 3 lines of f went unexamined: they are not JSON"},
		read(t, "f", bad+bad+good, skipping).omissions)
	assert.Len(t, read(t, "f", strings.Repeat(good, many)+strings.Repeat(bad, many+1), skipping).omissions, 1)
	assert.Empty(t, read(t, "f", strings.Repeat(bad, many)+strings.Repeat(good, many), skipping).omissions)
}

func TestAReaderSaysWhyItHasNoEvidence(t *testing.T) {
	for _, c := range []struct{ text, path, want string }{
		{"", "", "the input has no records"},
		{"[]", "a", "the input has no records"},
		{tarOf(t, tar.FormatUSTAR, "a.png", "1"), "", "the input has no records"},
		{"x\ny", "", "no line is JSON (2 invalid lines skipped)"},
		{"{}\n{\"a\": []}", "a", `the path "a" selects nothing in 2 records`},
		{"{}\n{\"a\": 1}", "a", ""},
	} {
		path, err := records.ParsePath(cmp.Or(c.path, "@this"))
		require.NoError(t, err)
		assert.Equal(t, c.want, read(t, "f", c.text, records.Options{Path: path, SkipInvalid: true}).whyNoEvidence)
	}
}

func TestDataThatADirectoryLeavesOutIsRecorded(t *testing.T) {
	const isRead, ignored, omitted, warned = "read", "", "d/", "harmless: d/"
	for name, want := range map[string]string{
		"b.tar": isRead, "b.TAR.GZ": isRead, "b.tgz": isRead,
		"README.md": ignored, "logo.png": ignored, "app.js.gz": ignored, "LICENSE": ignored, ".old.jsonl.zst": ignored,
		"b.jsonl.zst": omitted, "b.json.BZ2": omitted, "b.zip": omitted, "b.tar.xz": omitted, "part-0001.gz": omitted,
		"b.jsonl.1": omitted, "b.ndjson.2.gz": omitted, "b.js.jsonl.xz": omitted, "b.map.zip": omitted,
		"b.csv": warned, "b.parquet": warned, "b.json.bak": warned, "b.jsonlines": warned,
	} {
		t.Chdir(t.TempDir())
		require.NoError(t, os.Mkdir("d", 0o700))
		require.NoError(t, os.WriteFile("d/"+name, nil, 0o600))
		if _, err := records.Files(t.Context(), "d"); want == omitted {
			require.ErrorContains(t, err, name, "with nothing else in the directory")
		}
		require.NoError(t, os.WriteFile("d/a.json", nil, 0o600))
		ctx, log := unexamined.Watch(t.Context())
		files, err := records.Files(ctx, "d")
		require.NoError(t, err)
		assert.Equal(t, want == isRead, len(files) == 2, name)
		if want == isRead || want == ignored {
			assert.Empty(t, describe(log))
		} else {
			assert.Regexp(t, "^"+want+name+" was left out", strings.Join(describe(log), ""))
		}
	}
}
