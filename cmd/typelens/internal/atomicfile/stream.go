package atomicfile

import (
	"bytes"
	"cmp"
	"io"
	"os"
	"path/filepath"
	"strconv"
)

// Descriptor returns the number of this process's open file that path stands for, as /dev/stdout does for 1.
func Descriptor(path string) (number int, ok bool) {
	descriptors, err := os.Stat("/dev/fd")
	if err != nil {
		return 0, false
	}
	for step := range linkChain(path) {
		folder, name := filepath.Split(step)
		info, err := os.Stat(cmp.Or(folder, "."))
		if err == nil && os.SameFile(info, descriptors) {
			number, err := strconv.Atoi(name)
			return number, err == nil
		}
	}
	return 0, false
}

// Send passes on to w what write writes, but only once all has gone well.
func Send(w io.Writer, write func(io.Writer) error) error {
	var held spool
	defer held.discard()
	if err := write(&held); err != nil {
		return err
	}
	return held.copyTo(w)
}

// spoolMemory is how much a spool keeps in memory.
const spoolMemory = 16 << 20

// spool holds the start of an output in memory, and the rest in a temporary file if it can make one.
type spool struct {
	start    bytes.Buffer
	rest     *os.File
	hasTried bool
}

func (s *spool) Write(p []byte) (int, error) {
	if !s.hasTried && s.start.Len()+len(p) > spoolMemory {
		s.hasTried = true
		s.rest, _ = os.CreateTemp("", "typelens-*.tmp") // Without one, memory serves.
	}
	if s.rest == nil {
		return s.start.Write(p)
	}
	return s.rest.Write(p)
}

func (s *spool) copyTo(w io.Writer) error {
	if _, err := s.start.WriteTo(w); err != nil || s.rest == nil {
		return err
	}
	if _, err := s.rest.Seek(0, io.SeekStart); err != nil {
		return err
	}
	_, err := io.Copy(w, s.rest)
	return err
}

func (s *spool) discard() {
	if s.rest != nil { // What it held has been sent, or is not wanted.
		_ = s.rest.Close()
		_ = os.Remove(s.rest.Name())
	}
}
