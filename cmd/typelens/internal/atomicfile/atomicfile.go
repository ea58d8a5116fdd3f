// Package atomicfile replaces a file whole, or not at all.
package atomicfile

import (
	"bufio"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write gives write a new file beside path, and moves it there only if all went
// well and ctx is still live. A link is followed, and an old file's permissions
// are kept. A device or a pipe cannot be replaced, and is written to directly.
func Write(ctx context.Context, path string, write func(io.Writer) error) error {
	err := replace(ctx, followLinks(path), write)
	if failure, ok := errors.AsType[*fs.PathError](err); ok { // It may name the temporary file.
		return fmt.Errorf("cannot write %s: %w", path, failure.Err)
	}
	return err
}

// followLinks also follows a link to a file that does not exist yet.
func followLinks(path string) string {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return path
	}
	for range 40 {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path)
			target = folder + target
		}
		path = target
	}
	return path
}

func replace(ctx context.Context, path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return cmp.Or(fill(file, write), file.Close())
	}
	folder, _ := filepath.Split(path)
	temporary := folder + ".typelens-" + rand.Text() + ".tmp"
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if exists {
		err = file.Chmod(old.Mode().Perm())
	}
	if err = cmp.Or(err, fill(file, write), file.Sync(), file.Close(), ctx.Err()); err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary) // The first error is the one to report.
	}
	return err
}

func fill(file *os.File, write func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(file, 64<<10)
	return cmp.Or(write(buffered), buffered.Flush())
}
