package records

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"math"
	"strings"

	"github.com/typelens/typelens/internal/textin"
)

// pipeLookahead is how much of an input that cannot be read twice is held, to see what follows its first array.
const pipeLookahead = 16 << 20

const blockSize = 64 << 10

// source is an input's text.
type source struct {
	io.Reader
	again func() (io.Reader, error) // Gives the text from its start. It is nil for a pipe.
}

func open(ctx context.Context, input io.Reader, options Options) (*splitter, error) {
	s := new(source)
	if file, ok := input.(interface {
		io.ReaderAt
		io.Seeker
	}); ok {
		if start, err := file.Seek(0, io.SeekCurrent); err == nil {
			s.again = func() (io.Reader, error) {
				return decode(cancellable{ctx.Err, io.NewSectionReader(file, start, math.MaxInt64-start)})
			}
		}
	}
	var err error
	s.Reader, err = decode(input)
	return &splitter{source: s, options: options, wrapper: wrapperOf(options.Path), size: chunkSize}, err
}

// cancellable stops reading once stopped has an error.
type cancellable struct {
	stopped func() error
	source  io.Reader
}

func (c cancellable) Read(p []byte) (int, error) {
	if err := c.stopped(); err != nil {
		return 0, err
	}
	return c.source.Read(p)
}

// decode returns an input's text, as UTF-8.
func decode(input io.Reader) (io.Reader, error) {
	unpacked, err := Unpack(input)
	if err != nil {
		return nil, err
	}
	return textin.Decode(unpacked), nil
}

// Unpack returns an input's bytes, unpacked if they are gzipped.
func Unpack(input io.Reader) (io.Reader, error) {
	buffered := bufio.NewReaderSize(input, blockSize)
	start, err := buffered.Peek(4)
	switch magic := string(start); {
	case strings.HasPrefix(magic, "\x1f\x8b"):
		unpacked, err := gzip.NewReader(buffered)
		return gzipped{unpacked}, explainGzip(err)
	case magic == "\x28\xb5\x2f\xfd" || magic == "PK\x03\x04" || magic == "\xfd7zX" || strings.HasPrefix(magic, "BZh"):
		return nil, errors.New("the file is compressed, and not with gzip: unpack it into standard input")
	case err != nil && !errors.Is(err, io.EOF):
		return nil, err
	}
	return buffered, nil
}

type gzipped struct{ unpacked *gzip.Reader }

func (g gzipped) Read(p []byte) (int, error) {
	n, err := g.unpacked.Read(p)
	return n, explainGzip(err)
}

func explainGzip(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the gzip data is cut short")
	}
	return err
}

// valueFollowsArray reports whether another value comes after the array that the input starts with.
// The head is what has been read of it.
func (s *source) valueFollowsArray(head string) (bool, error) {
	if found, done := afterFirstArray()(head); done {
		return found, nil
	}
	if s.again == nil {
		var held bytes.Buffer
		ahead := io.TeeReader(io.LimitReader(s.Reader, pipeLookahead), &held)
		s.Reader = io.MultiReader(&held, s.Reader)
		return search(io.MultiReader(strings.NewReader(head), ahead), afterFirstArray())
	}
	// The first search is several times faster, and is nearly always enough.
	for _, look := range []lookout{afterAnyBracket(), afterFirstArray()} {
		text, err := s.again()
		if err != nil {
			return false, err
		}
		// A failure to read is met again, with its line, when the records are read.
		if found, _ := search(text, look); !found {
			return false, nil
		}
	}
	return true, nil
}

// lookout is shown a text block by block, until it says that it is done.
type lookout func(block string) (found, done bool)

func search(text io.Reader, look lookout) (bool, error) {
	block := make([]byte, 4*blockSize)
	for {
		n, err := text.Read(block)
		found, done := look(view(block[:n]))
		if done || errors.Is(err, io.EOF) {
			return found, nil
		}
		if err != nil {
			return false, err
		}
	}
}

// betweenValues is whitespace, and the bytes of a byte-order mark, which a block's end may divide.
const betweenValues = space + byteOrderMark

func skipBetweenValues(block string) string {
	for block != "" && strings.IndexByte(betweenValues, block[0]) >= 0 {
		block = block[1:]
	}
	return block
}

// afterAnyBracket looks for a value after any ']', even one in a string. Inside an array only a string has that.
func afterAnyBracket() lookout {
	closed := false
	return func(block string) (found, done bool) {
		for {
			if closed {
				block = skipBetweenValues(block)
				if block == "" {
					return false, false
				}
				if startsValue(block[0]) {
					return true, true
				}
			}
			_, block, closed = strings.Cut(block, "]")
			if !closed {
				return false, false
			}
		}
	}
}

// afterFirstArray looks for a value after the ']' that closes the first '['.
func afterFirstArray() lookout {
	var nesting brackets
	closed := false
	return func(block string) (found, done bool) {
		if !closed {
			nesting.scan(block, 0, func(at, _ int) bool {
				closed = strings.IndexByte(betweenValues, block[at]) < 0
				if closed {
					block = block[at+1:]
				}
				return !closed
			})
		}
		block = skipBetweenValues(block)
		done = closed && block != ""
		return done && startsValue(block[0]), done
	}
}
