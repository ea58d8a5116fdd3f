package testkit

import (
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"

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

// TextList is a list that the page stores as edits, such as its expressions.
type TextList []string

// UnmarshalJSON makes each text from the one before, as the page's script does.
func (list *TextList) UnmarshalJSON(text []byte) error {
	var edits struct {
		Drop []int
		Add  []string
	}
	err := json.Unmarshal(text, &edits)
	var last []uint16
	for i, added := range edits.Add {
		last = append(last[:len(last)-edits.Drop[i]], utf16.Encode([]rune(added))...)
		*list = append(*list, string(utf16.Decode(last)))
	}
	return err
}
