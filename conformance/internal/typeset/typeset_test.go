package typeset_test

import (
	"strings"
	"testing"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/typeset"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

func TestAt(t *testing.T) {
	in := ask.Input{
		Record: core.MustParseJSON(`{"a": {"b": [1, 2.5, null]}, "s": "text"}`),
		Parameters: map[string]*expr.Node{
			"list": expr.MustParse(`[true]`), "low": expr.MustParse(`-inf`), "at": expr.MustParse(`datetime("2020-01-01T00:00:00Z")`),
		},
	}
	for path, want := range map[string]string{
		`@`: "object", `a.b`: "array", `a.b[0]`: "int", `a.b[1]`: "float", `a.b[-1]`: "null", `a.b[3]`: "absent",
		`s`: "string", `s[0]`: "absent", `$list[0]`: "boolean", `$low`: "inf", `$at`: "datetime", `$at.b`: "absent",
	} {
		if got := typeset.At(in, expr.MustParse(path)); strings.Join(got.IDs(), " ") != want || got != typeset.Named(want) {
			t.Errorf("%s is %v, want %s", path, got.IDs(), want)
		}
	}
}

func TestNouns(t *testing.T) {
	for _, c := range []struct {
		types, possible typeset.Set
		want            string
	}{
		{typeset.Named("number"), typeset.JSON, "a number"},
		{typeset.Named("number"), typeset.All, "a finite number"},
		{typeset.Null | typeset.Int | typeset.String, typeset.All, "null, an int, a string"},
	} {
		nouns, _ := c.types.Nouns(c.possible)
		if got := strings.Join(nouns, ", "); got != c.want {
			t.Errorf("%v: got %q, want %q", c.types.IDs(), got, c.want)
		}
	}
}
