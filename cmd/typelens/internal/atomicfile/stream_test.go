package atomicfile_test

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/cmd/typelens/internal/atomicfile"
)

func TestALargeOutputWaitsInAFileThatIsThenRemoved(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	t.Setenv("TMP", folder)
	files := func() int {
		entries, err := os.ReadDir(folder)
		require.NoError(t, err)
		return len(entries)
	}
	parts := []string{"start", strings.Repeat("x", 17<<20), "end"}
	for failure, want := range map[error]string{nil: strings.Join(parts, ""), io.ErrUnexpectedEOF: ""} {
		var out strings.Builder
		err := atomicfile.Send(&out, func(w io.Writer) error {
			for _, part := range parts {
				require.NoError(t, writing(part, nil)(w))
			}
			assert.Equal(t, 1, files())
			return failure
		})
		assert.Equal(t, failure, err)
		assert.True(t, want == out.String(), "it sent %d bytes of %d", out.Len(), len(want))
		assert.Zero(t, files())
	}
}

func TestADescriptorIsAppendedTo(t *testing.T) {
	if _, err := os.Stat("/dev/fd"); err != nil {
		t.Skip("this system has no names for descriptors")
	}
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	require.NoError(t, err)
	defer log.Close()
	require.NoError(t, writing("old ", nil)(log))
	path := fmt.Sprint("/dev/fd/", log.Fd())
	require.Error(t, atomicfile.Write(t.Context(), path, writing("half ", io.ErrUnexpectedEOF)))
	require.NoError(t, atomicfile.Write(t.Context(), path, writing("new", nil)))
	assertOnly(t, log.Name(), "old new")
}

func TestAnOutputWaitsInMemoryIfThereCanBeNoFile(t *testing.T) {
	absent := filepath.Join(t.TempDir(), "absent")
	t.Setenv("TMPDIR", absent)
	t.Setenv("TMP", absent)
	var out strings.Builder
	require.Error(t, atomicfile.Send(&out, writing("half ", io.ErrUnexpectedEOF)))
	require.NoError(t, atomicfile.Send(&out, writing("whole", nil)))
	assert.Equal(t, "whole", out.String())
}
