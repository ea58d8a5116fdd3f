package cli_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestABaselineCoversAPathWhetherOrNotItsKeysAreData(t *testing.T) {
	const named = `{"by": {"USD": [-0.0]}}`
	const folded = named + `{"by": {"EUR": [1], "JPY": [1], "GBP": [1], "CHF": [1], "SEK": [1]}}`
	for path, want := range map[string][2]int{
		"by.USD.#": {0, 0}, "by.*.#": {0, 0}, "by.EUR.#": {0, 1},
		"by.#.#": {1, 1}, "by.USD": {1, 1}, "by.USD.*": {1, 1}, "other.USD.#": {1, 1}, "": {1, 1},
	} {
		inFolder(t, map[string]string{
			"old.json": fmt.Sprintf(`{"findings": [{"kind": "negative-zero", "severity": "low", "path": %q}]}`, path),
		})
		got := [2]int{runAudit(t, folded, "--baseline old.json").status, runAudit(t, named, "--baseline old.json").status}
		assert.Equal(t, want, got, path)
	}
}

func TestABoundFailsOnlyTheGatesThatItCouldChange(t *testing.T) {
	var ints strings.Builder
	for i := range 60_000 {
		fmt.Fprintln(&ints, i)
	}
	inFolder(t, map[string]string{"known.json": runAudit(t, "1 1.0", "--format json").out})
	for flags, want := range map[string]int{
		"--fail-on int-float-mix": 2, "--fail-on any": 2, "--fail-on high": 0, "--baseline known.json": 0,
		"--fail-on any -d groq@1.30.3": 0,
	} {
		got := runAudit(t, ints.String()+"59999.0", flags)
		assert.Equal(t, want, got.status, flags)
		assert.Equal(t, want == 2, strings.Contains(got.err, "int-float-mix may be missed at @this: the limit is"))
	}
}

func TestABaselineAcceptsWhatItsOwnRunCouldHaveMissed(t *testing.T) {
	const hiding = `{"a": 1.00000000000000000001} {"a": 1} {"a": 1.0}` // The last two are not compared.
	const gate, sentence = "--fail-on int-float-mix ", "int-float-mix may be missed"
	inFolder(t, map[string]string{"own.json": runAudit(t, hiding, "--format json").out})
	for text, want := range map[string]int{
		hiding: 0, strings.ReplaceAll(hiding, "a", "b"): 2, `{"a": 1} {"a": 1.0}`: 1,
	} {
		assert.Equal(t, want, runAudit(t, text, gate+"--baseline own.json").status, text)
	}
	for format, onPage := range map[string]int{"table": 0, "json": 1, "md": 1} {
		got := runAudit(t, hiding, gate+"--format "+format)
		assert.Equal(t, []int{onPage, 1}, []int{strings.Count(got.out, sentence), strings.Count(got.err, sentence)}, format)
	}
}
