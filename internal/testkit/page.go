package testkit

import (
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// packed is gzip's magic number in base64, and the rest of that text.
var packed = regexp.MustCompile(`H4sI[\w-]+`)

// UnpackPage decodes the JSON that the report's page embeds.
func UnpackPage[T any](t *testing.T, page string, data *T) {
	t.Helper()
	text, err := gzip.NewReader(base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(packed.FindString(page))))
	require.NoError(t, err)
	require.NoError(t, json.NewDecoder(text).Decode(data))
}
