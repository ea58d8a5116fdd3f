package cli_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestABaselineCoversAPathWhetherOrNotItsKeysAreData(t *testing.T) {
	const folded, named = `{"by": {"USD": [-0.0], "EUR": [1], "JPY": [2]}}`, `{"by": {"USD": [-0.0]}}`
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
		assert.Equal(t, want == 2, strings.Contains(got.err, "remembered values, so int-float-mix may be missed at @this"))
	}
}
