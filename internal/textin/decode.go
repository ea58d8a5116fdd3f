// Package textin reads text as people save it: with a byte-order mark, in
// UTF-16, or with any line ends. Every reader of the user's files goes through it.
package textin

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/transform"
)

// Decode returns r's text as UTF-8, with no byte-order mark. UTF-16 with no
// mark is known by its zero bytes. Invalid UTF-8 is left for the parser to place.
func Decode(r io.Reader) io.Reader { return &decoder{source: bufio.NewReaderSize(r, 64<<10)} }

type decoder struct {
	source  *bufio.Reader
	decoded io.Reader // Chosen at the first read.
}

var (
	errUTF32   = errors.New("the text is UTF-32, or is not text: save it as UTF-8 or UTF-16")
	errGzipped = errors.New("the text is gzipped: unpack it first")
)

func (d *decoder) Read(p []byte) (int, error) {
	if d.decoded == nil {
		if err := d.sniff(); err != nil {
			return 0, err
		}
	}
	return d.decoded.Read(p)
}

func (d *decoder) sniff() error {
	// Two bytes identify plain text, and someone at a keyboard may type no more than that.
	start, err := d.source.Peek(2)
	if len(start) == 2 && (start[0] == 0 || start[1] == 0 || start[0] >= 0xef) {
		start, err = d.source.Peek(4)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	has := func(prefix string) bool { return bytes.HasPrefix(start, []byte(prefix)) }
	switch {
	case has("\x1f\x8b"):
		return errGzipped
	case has("\x00\x00") || (len(start) == 4 && start[2] == 0 && start[3] == 0):
		return errUTF32
	case has("\xfe\xff") || has("\x00"):
		d.decoded = transform.NewReader(d.source, &utf16Decoder{order: binary.BigEndian})
	case has("\xff\xfe") || (len(start) > 1 && start[1] == 0):
		d.decoded = transform.NewReader(d.source, &utf16Decoder{order: binary.LittleEndian})
	case has("\xef\xbb\xbf"):
		d.decoded = d.source
		_, err = d.source.Discard(3)
		return err
	default:
		d.decoded = d.source
	}
	return nil
}

// ReadAll decodes all of r, and refuses more than limit bytes of text.
func ReadAll(r io.Reader, limit int) (string, error) {
	var text strings.Builder
	if _, err := io.Copy(&text, io.LimitReader(Decode(r), int64(limit)+1)); err != nil {
		return "", err
	}
	if text.Len() > limit {
		return "", fmt.Errorf("the text is larger than the limit of %d MiB", limit>>20)
	}
	return text.String(), nil
}
