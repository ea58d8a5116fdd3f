package testkit

import (
	"compress/gzip"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// Gzip returns text as a gzipped file has it.
func Gzip(t testing.TB, text string) string {
	t.Helper()
	var zipped strings.Builder
	zipper := gzip.NewWriter(&zipped)
	_, err := io.WriteString(zipper, text)
	require.NoError(t, err)
	require.NoError(t, zipper.Close())
	return zipped.String()
}
