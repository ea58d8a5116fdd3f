package textin

import (
	"encoding/binary"
	"errors"
	"fmt"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/transform"
)

// utf16Decoder turns UTF-16 into UTF-8. UTF-8 has no lone surrogates, and the usual decoders put U+FFFD in their
// place without a word. This one writes JSON's escape for them, which reads alike, and which an audit can see.
type utf16Decoder struct {
	order    binary.ByteOrder
	started  bool
	inEscape bool // Whether the last character was a backslash that starts an escape.
}

var errHalfUnit = errors.New("the UTF-16 text ends in the middle of a character")

func (d *utf16Decoder) Reset() { *d = utf16Decoder{order: d.order} }

func (d *utf16Decoder) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		r, size := d.decode(src[read:], atEOF)
		switch {
		case size == 0 && atEOF:
			return written, read, errHalfUnit
		case size == 0:
			return written, read, transform.ErrShortSrc
		case len(dst)-written < len(`\ud800`):
			return written, read, transform.ErrShortDst
		case r == '\uFEFF' && !d.started:
		case utf16.IsSurrogate(r) && !d.inEscape:
			written += copy(dst[written:], fmt.Sprintf(`\u%04x`, r))
		default:
			written += utf8.EncodeRune(dst[written:], r)
		}
		read += size
		d.started = true
		d.inEscape = r == '\\' && !d.inEscape
	}
	return written, read, nil
}

// decode returns the first character or lone surrogate of src, and its bytes, which are 0 if more must come.
func (d *utf16Decoder) decode(src []byte, atEOF bool) (r rune, size int) {
	if len(src) < 2 {
		return 0, 0
	}
	r = rune(d.order.Uint16(src))
	switch {
	case !utf16.IsSurrogate(r) || (len(src) < 4 && atEOF):
		return r, 2
	case len(src) < 4:
		return 0, 0
	}
	if pair := utf16.DecodeRune(r, rune(d.order.Uint16(src[2:]))); pair != utf8.RuneError {
		return pair, 4
	}
	return r, 2
}
