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

// Write gives write a new file beside path, and moves it there only if all went well and
// ctx is still live. A link is followed, and an old file's permissions are kept. A device, a
// pipe or a [Descriptor] is not ours to replace: the whole output is appended to it.
func Write(ctx context.Context, path string, write func(io.Writer) error) error {
	var err error
	if isStream(path) {
		err = appendTo(path, write)
	} else {
		chain := linkChain(path)
		err = replace(ctx, chain[len(chain)-1], write)
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok { // It may name the temporary file.
		return fmt.Errorf("cannot write %s: %w", path, failure.Err)
	}
	return err
}

func isStream(path string) bool {
	_, isOpen := Descriptor(path)
	info, err := os.Stat(path)
	return isOpen || (err == nil && !info.Mode().IsRegular())
}

func appendTo(path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	return cmp.Or(Send(file, write), file.Close())
}

// linkChain returns path, and then the target of each link in turn, even one that does not exist yet.
func linkChain(path string) []string {
	const maxLinks = 40
	chain := []string{path}
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path)
			target = folder + target
		}
		path, chain = target, append(chain, target)
	}
	return chain
}

func replace(ctx context.Context, path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	exists := err == nil
	folder, _ := filepath.Split(path)
	temporary := folder + ".typelens-" + rand.Text() + ".tmp"
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if exists {
		err = file.Chmod(old.Mode().Perm())
	}
	err = cmp.Or(err, fill(file, write), file.Sync(), file.Close(), ctx.Err())
	if err == nil {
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
