package atomicfile

import (
	"bytes"
	"cmp"
	"io"
	"math"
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
	for _, step := range linkChain(path) {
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
// Until then it waits in a temporary file, or in memory if there can be none.
func Send(w io.Writer, write func(io.Writer) error) error {
	file, err := os.CreateTemp("", "typelens-*.tmp")
	if err != nil {
		var held bytes.Buffer
		if err = write(&held); err == nil {
			_, err = held.WriteTo(w)
		}
		return err
	}
	defer os.Remove(file.Name())
	defer file.Close()
	if err := fill(file, write); err != nil {
		return err
	}
	_, err = io.Copy(w, io.NewSectionReader(file, 0, math.MaxInt64))
	return err
}
