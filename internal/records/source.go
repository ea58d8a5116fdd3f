package records

import (
	"bufio"
	"bytes"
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
	again   func() (io.Reader, error) // Gives the text from its start. It is nil for a pipe.
	archive *bufio.Reader             // If the input is a tar archive, this has its bytes, and there is no text.
}

func open(ctx context.Context, input io.Reader, options Options) (*splitter, error) {
	s := new(source)
	if file, ok := input.(interface {
		io.ReaderAt
		io.Seeker
	}); ok {
		if start, err := file.Seek(0, io.SeekCurrent); err == nil {
			s.again = func() (io.Reader, error) {
				unpacked, err := Unpack(cancellable{ctx.Err, io.NewSectionReader(file, start, math.MaxInt64-start)})
				if err != nil {
					return nil, err
				}
				return textin.Decode(unpacked), nil
			}
		}
	}
	unpacked, isTar, err := unpack(input)
	if err != nil {
		return nil, err
	}
	if s.Reader = textin.Decode(unpacked); isTar {
		s.archive = unpacked
	}
	return &splitter{source: s, options: options, wrapper: wrapperOf(options.Path), size: chunkSize}, nil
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
	for _, look := range []detector{afterAnyBracket(), afterFirstArray()} {
		text, err := s.again()
		if err != nil {
			return false, err
		}
		// A failure to read occurs again, with its line, when the records are read.
		if found, _ := search(text, look); !found {
			return false, nil
		}
	}
	return true, nil
}

// detector is shown a text block by block, until it says that it is done.
type detector func(block string) (found, done bool)

func search(text io.Reader, look detector) (bool, error) {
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

func skipBetweenValues(block string) string {
	for block != "" && isBetweenValues(block[0]) {
		block = block[1:]
	}
	return block
}

// afterAnyBracket looks for a value after any ']', even one in a string. Inside an array only a string has that.
func afterAnyBracket() detector {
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
func afterFirstArray() detector {
	var nesting brackets
	closed := false
	return func(block string) (found, done bool) {
		if !closed {
			end := nesting.firstValueEnd(block)
			block, closed = block[end:], end > 0
		}
		block = skipBetweenValues(block)
		done = closed && block != ""
		return done && startsValue(block[0]), done
	}
}
