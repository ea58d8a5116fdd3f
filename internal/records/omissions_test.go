package records_test

import (
	"archive/tar"
	"archive/zip"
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
					"f/big.jsonl.zst was left out, and may have JSON records: unpack it if it is compressed, " +
						"and name the files to read in place of their directory or archive",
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

func TestHalfSkippedIsBadInput(t *testing.T) {
	const many = 100_000 // More than a chunk.
	const good, bad = "{\"a\": 1}\n", "{\"a\":1},\n"
	joined, cut := strings.Repeat(`{"a": 1},`, 5000)+"{}\n", `{"a": "`+strings.Repeat("x", 5000)
	for text, want := range map[string]string{
		bad + good: "1 of its 2 lines", strings.Repeat(good, many) + strings.Repeat(bad, many): "100,000 of its 200,000 lines",
		good + good + joined: "45,003 of its 45,021 bytes", joined + good + good: "45,003 of its 45,021 bytes",
		good + cut + "\n" + good: "5,008 of its 5,026 bytes",

		good + good + cut: "", good + good + cut + "\r\n\n": "", good + strings.Repeat("x", 100) + "\n" + good: "",
		strings.Repeat(bad, many) + strings.Repeat(good, many+1): "",
	} {
		got := strings.Join(read(t, "f", text, records.Options{SkipInvalid: true}).omissions, "")
		assert.Equal(t, want, strings.TrimPrefix(got, "bad: f is not JSON Lines: skipped "), "%.40q", text)
	}
}

func TestAReaderSaysWhyItHasNoEvidence(t *testing.T) {
	for _, c := range []struct{ text, path, want string }{
		{"", "", "the input has no records"},
		{"[]", "a", "the input has no records"},
		{tarOf(t, tar.FormatUSTAR, "a.png", "1"), "", "the input has no records"},
		{"x\ny", "", "no line is JSON (2 invalid lines skipped)"},
		{"{}\n{\"b\": []}", "a", `the path "a" selects nothing in 2 records`},
		{"{}\n{\"a\": []}", "a", `the path "a" selects only empty arrays`},
		{"{}\n{\"a\": 1}", "a", ""},
	} {
		path, err := records.ParsePath(cmp.Or(c.path, "@this"))
		require.NoError(t, err)
		assert.Equal(t, c.want, read(t, "f", c.text, records.Options{Path: path, SkipInvalid: true}).whyNoEvidence)
	}
}

func zipOf(t *testing.T, files ...string) string {
	t.Helper()
	var archive strings.Builder
	w := zip.NewWriter(&archive)
	for ; len(files) > 0; files = files[2:] {
		member, err := w.Create(files[0])
		require.NoError(t, err)
		_, err = member.Write([]byte(files[1]))
		require.NoError(t, err)
	}
	require.NoError(t, w.Close())
	return archive.String()
}

func TestALeftOutFileIsRecordedIfItMayHaveRecords(t *testing.T) {
	const rows, zstd, photo = "{\"a\": 1}\n{\"a\": 2}\n", "\x28\xb5\x2f\xfd", "\xff\xd8\xff\xe0\x00\x10JFIF"
	for isRecorded, files := range map[bool]map[string]string{
		true: {
			"app.jsonl.2024-01-01": rows, "app.jsonl.ab": rows[3:], "data.jl": "\uFEFF" + rows, "part-00000": "\n\n" + rows,
			"part-1.gz": testkit.Gzip(t, rows), "dump": "[\n  {\n    \"a\": 1", "pairs": "[1, 2]\n", "ids.jsonl.1": "1\n2\n",
			"wide": "\xff\xfe{\x00}\x00", "b.jsonl.zst": "", "b.json.br": "?", "blob": zstd, "b.tar.xz": "\xfd7zXZ",
			"b.tar.1": tarOf(t, tar.FormatUSTAR, "a.json", "1"), "cut.gz": "\x1f\x8b", "cut.zip": "PK\x03\x04",
			"b.zip": zipOf(t, "a.jpg", photo, "b.json", "1"), "parts.zip": zipOf(t, "part-0", rows),
		},
		false: {
			"photos.zip": zipOf(t, "in/", "", "a.jpg", photo), "talk.pptx": zipOf(t, "a.xml", "<a/>"), "a.jpg": photo,
			"dump.sql.gz": testkit.Gzip(t, "SELECT 1"), "backup.csv.zst": zstd, "notes.gz": testkit.Gzip(t, "Hello"),
			"README": "[![badge](a)](b)\n\n" + rows, "main.go": "package main", "setup.cfg": "[tool]\n", "VERSION": "1\n",
			"run.sh": "#!/bin/sh\n{ echo; }", "boot.log": "[ 0.1] started\n", "app.js.map": rows, "a.parquet": "PAR1",
			"a.json.md5": "0cc175b9c0f1  a.json", "app.jsonl.2": "", ".old.jsonl.zst": zstd,
		},
	} {
		for name, text := range files {
			t.Chdir(t.TempDir())
			require.NoError(t, os.Mkdir("d", 0o700))
			require.NoError(t, os.WriteFile("d/"+name, []byte(text), 0o600))
			_, err := records.Files(t.Context(), "d")
			assert.Equal(t, isRecorded, strings.Contains(err.Error(), name), "%s, with no other file", name)

			require.NoError(t, os.WriteFile("d/z.json", []byte(rows), 0o600))
			require.NoError(t, os.Symlink("z.json", "d/current"))
			ctx, log := unexamined.Watch(t.Context())
			found, err := records.Files(ctx, "d")
			require.NoError(t, err)
			assert.Len(t, found, 1)
			assert.Equal(t, isRecorded, describe(log) != nil, name)
			assert.Equal(t, describe(log), read(t, "d", tarOf(t, tar.FormatUSTAR, name, text), records.Options{}).omissions)
		}
	}
}
