package recordings

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAFileThatIsDroppedInIsBuiltIn(t *testing.T) {
	folder := fstest.MapFS{
		"documented.tsv":    {Data: []byte("expression\tcozo\n1\t1\n")},
		"notes.md":          {},
		"shop/record.json":  {Data: []byte(`{"n": 7}`)},
		"shop/on-data.tsv":  {Data: []byte("expression\tcozo\ndata(\"n\")\t7\n")},
		"shop/in-genji.tsv": {Data: []byte("genji\tgenji\n1\t1\n")},
	}
	all, err := readTree(t.Context(), folder)
	require.NoError(t, err)
	labelled := map[string]bool{}
	for _, r := range all {
		labelled[r.Name] = r.ModelLabelled
	}
	want := map[string]bool{"documented.tsv": true, "shop/in-genji.tsv": false, "shop/on-data.tsv": false}
	assert.Equal(t, want, labelled)
	assert.EqualValues(t, 7, all[2].Questions()[0].Tree.Value().Int())

	folder["elsewhere.tsv"] = folder["shop/on-data.tsv"]
	_, err = readTree(t.Context(), folder)
	assert.ErrorContains(t, err, "elsewhere.tsv: line 2", "a record serves only its own folder")
}
