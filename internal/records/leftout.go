package records

import (
	"archive/zip"
	"bytes"
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/typelens/typelens/internal/jsontext"
	"github.com/typelens/typelens/internal/textin"
	"github.com/typelens/typelens/internal/unexamined"
)

var (
	packedName = lazyRegexp(`(?i)\.(zstd?|bz2|xz|lz[4o]?|lzma|br|sz|snappy|deflate|z|zip|7z|rar|t(bz2?|xz|zst))$`)
	// otherName shows that a file does not have records, even if it is JSON or cannot be looked into.
	otherName = lazyRegexp(`(?i)\.(md|html|css|js|map|svg|wasm|sql|[ct]sv|xml|lock|ipynb|parquet|avro|arrow|` +
		`db|sqlite3?)(\.(gz|br|zst|bz2|xz))?$`)
	// recordStart may be on the second line, as a file that was split by size starts inside a record.
	recordStart = lazyRegexp(`^(\s*|.*\n)((\[\s*)*\{\s*["}]|\[[\s\[]*("[^"]*"|[-\d.]+),)`)
)

func noteLeftOut(ctx context.Context, name string) {
	const advice = "unpack it if it is compressed, and name the files to read in place of their directory or archive"
	unexamined.Note(ctx, unexamined.Omission{What: name + " was left out, and may have JSON records: " + advice})
}

func fileMayHaveRecords(name string) bool {
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() { // Opening a pipe could wait for ever.
		return false
	}
	file, err := os.Open(name)
	if err != nil {
		return !otherName().MatchString(name)
	}
	defer file.Close()
	return mayHaveRecords(name, file, false)
}

// mayHaveRecords reports whether a file that is not named as an input starts like JSON records,
// or is compressed or archived data that cannot be looked into.
func mayHaveRecords(name string, content io.Reader, isInZip bool) bool {
	if otherName().MatchString(name) {
		return false
	}
	head, _ := io.ReadAll(io.LimitReader(content, blockSize))
	if bytes.HasPrefix(head, []byte("PK")) && !isInZip {
		if archive, err := openZip(head, content); err == nil {
			return slices.ContainsFunc(archive.File, memberMayHaveRecords)
		}
	}
	unpacked, isTar, err := unpack(bytes.NewReader(head))
	if err != nil || isTar || packedName().MatchString(name) {
		return true
	}
	start, _ := io.ReadAll(io.LimitReader(textin.Decode(unpacked), blockSize))
	line, _ := jsontext.CutLine(view(start)) // Any other value, such as a number, needs the name to go by.
	return recordStart().Match(start) ||
		(isValue(line) && (line[0] == '[' || strings.Contains(filepath.Base(name), "json")))
}

// openZip needs the end of the archive, so one that is inside a tar archive must be small enough to hold.
func openZip(head []byte, rest io.Reader) (*zip.Reader, error) {
	if file, isFile := rest.(*os.File); isFile {
		size, _ := file.Seek(0, io.SeekEnd)
		return zip.NewReader(file, size)
	}
	whole, _ := io.ReadAll(io.MultiReader(bytes.NewReader(head), io.LimitReader(rest, pipeLookahead)))
	return zip.NewReader(bytes.NewReader(whole), int64(len(whole)))
}

func memberMayHaveRecords(member *zip.File) bool {
	content, err := member.Open()
	if err != nil {
		return true
	}
	defer content.Close()
	return inputName().MatchString(member.Name) || mayHaveRecords(member.Name, content, true)
}
