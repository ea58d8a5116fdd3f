package atomicfile_test

import (
	"cmp"
	"context"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/cmd/typelens/internal/atomicfile"
)

func writing(text string, then error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return cmp.Or(err, then)
	}
}

func assertOnly(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, want, string(got))
	entries, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}

func TestAFailureLeavesTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "report")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o600))
	fillsTheDisk := writing(strings.Repeat("x", 1<<20), syscall.ENOSPC)
	require.ErrorIs(t, atomicfile.Write(t.Context(), path, fillsTheDisk), syscall.ENOSPC)
	interrupted, cancel := context.WithCancel(t.Context())
	cancel()
	require.ErrorIs(t, atomicfile.Write(interrupted, path, writing("new", nil)), context.Canceled)
	assertOnly(t, path, "old")
}

func TestALinkAndPermissionsAreKept(t *testing.T) {
	path, link := filepath.Join(t.TempDir(), "report"), filepath.Join(t.TempDir(), "link")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o600))
	if err := os.Symlink(path, link); err != nil {
		t.Skip("this system has no links: ", err)
	}
	require.NoError(t, atomicfile.Write(t.Context(), link, writing("new", nil)))
	assertOnly(t, path, "new")
	info, err := os.Stat(path)
	require.NoError(t, err)
	assert.Equal(t, fs.FileMode(0o600), info.Mode().Perm())
}
