package records

import (
	"archive/tar"
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/typelens/typelens/internal/textin"
)

// Unpack returns the bytes of an input that is one file, unpacked if they are gzipped.
func Unpack(input io.Reader) (io.Reader, error) {
	unpacked, isTar, err := unpack(input)
	if isTar {
		return nil, errors.New("the file is a tar archive, and one JSON file is needed here")
	}
	return unpacked, err
}

func unpack(input io.Reader) (unpacked *bufio.Reader, isTar bool, err error) {
	unpacked, start, err := peek(input)
	if bytes.HasPrefix(start, []byte("\x1f\x8b")) {
		unpacked, start, err = peek(&gzipped{packed: unpacked})
	}
	if err != nil {
		return nil, false, err
	}
	if len(start) == tarHeaderSize { // Its checksum tells a header from other bytes.
		if _, err := tar.NewReader(bytes.NewReader(start)).Next(); !errors.Is(err, tar.ErrHeader) {
			return unpacked, true, nil
		}
	}
	for signature, format := range otherFormats {
		if bytes.HasPrefix(start, []byte(signature)) {
			return nil, false, fmt.Errorf("the file is %s, which typelens does not read: pipe in its JSON", format)
		}
	}
	return unpacked, false, nil
}

const tarHeaderSize = 512

// peek returns an input's first bytes, and a reader of all of it.
func peek(input io.Reader) (whole *bufio.Reader, start []byte, err error) {
	whole = bufio.NewReaderSize(input, blockSize)
	if start, err = whole.Peek(tarHeaderSize); errors.Is(err, io.EOF) { // A terminal gives its end only once.
		start, err = bytes.Clone(start), nil
		whole.Reset(bytes.NewReader(start))
	}
	return whole, start, err
}

// otherFormats has their names by their first bytes.
var otherFormats = map[string]string{
	"\x28\xb5\x2f\xfd": "compressed with zstd", "\xfd7zXZ": "compressed with xz", "BZh": "compressed with bzip2",
	"\x04\x22\x4d\x18": "compressed with lz4", "\xff\x06\x00\x00sNaPpY": "compressed with Snappy",
	"PK\x03\x04": "a zip archive", "7z\xbc\xaf": "a 7z archive", "Rar!\x1a": "a RAR archive",
	"PAR1": "Parquet", "Obj\x01": "Avro", "ARROW1": "Arrow", "SQLite format 3\x00": "an SQLite database",
}

// gzipped unpacks one gzip stream after another. Unlike gzip.Reader, it allows zeros after each, as gzip itself does.
type gzipped struct {
	packed   *bufio.Reader
	stream   gzip.Reader
	isInside bool
}

func (g *gzipped) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil && len(p) > 0 {
		if g.isInside {
			if n, err = g.stream.Read(p); errors.Is(err, io.EOF) {
				g.isInside, err = false, nil
			}
		} else if err = skipZeros(g.packed); err == nil {
			g.isInside, err = true, g.stream.Reset(g.packed)
			g.stream.Multistream(false)
		}
	}
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		err = errors.New("the gzip data is cut short")
	case errors.Is(err, gzip.ErrHeader):
		err = errors.New("the gzip data is damaged, or has other data after it")
	}
	return n, err
}

// skipZeros returns io.EOF if nothing else is left.
func skipZeros(r *bufio.Reader) error {
	for {
		b, err := r.ReadByte()
		if err != nil {
			return err
		}
		if b != 0 {
			return r.UnreadByte()
		}
	}
}

// readTar reads the files of an archive that is inside depth others, and of any that are joined to its end.
func (r *Reader[T]) readTar(ctx context.Context, name string, input *bufio.Reader, depth int) error {
	const maxDepth = 4 // A gzipped archive can be made to hold itself.
	if depth == maxDepth {
		return &textin.Error{Name: name, Err: fmt.Errorf("archives are nested more than %d deep", maxDepth)}
	}
	for archive := tar.NewReader(cancellable{ctx.Err, input}); ; {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) { // Reading on to the end also verifies gzip's checksum.
			if err = skipZeros(input); err == nil {
				archive = tar.NewReader(cancellable{ctx.Err, input})
				continue
			}
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return &textin.Error{Name: name, Err: fmt.Errorf("cannot read the tar archive: %w", err)}
		}
		inner := path.Clean("/" + header.Name)
		switch {
		case header.FileInfo().IsDir() || slices.ContainsFunc(strings.Split(inner, "/"), isHidden):
		case !inputName().MatchString(inner):
			if mayHaveRecords(inner, archive, false) {
				noteLeftOut(ctx, name+inner)
			}
		case header.Linkname != "":
			noteLink(ctx, name+inner, header)
		default:
			if err := r.read(ctx, name+inner, archive, depth+1); errors.Is(err, io.ErrUnexpectedEOF) {
				return &textin.Error{Name: name + inner, Err: errors.New("the tar archive is cut short in this file")}
			} else if err != nil {
				return err
			}
		}
	}
}
