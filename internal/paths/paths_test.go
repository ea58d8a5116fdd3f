package paths_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/paths"
)

func TestInListsEachPathOnceAfterItsParent(t *testing.T) {
	for source, want := range map[string]string{ // A path that is only a parent is in brackets.
		`1 + 2`:                    ``,
		`@`:                        `@`,
		`b > a && @.b == @["a"]`:   `(@) b a`,
		`a.b.c == a["b"].d`:        `(@) (a) (a.b) a.b.c a.b.d`,
		`a.b == 1 && defined(a)`:   `(@) a a.b`,
		`a[0].b < a[-1]`:           `(@) (a) (a[0]) a[0].b a[-1]`,
		`a[0] == a["0"]`:           `(@) (a) a[0] a["0"]`,
		`$a.b == a.b`:              `($a) $a.b (@) (a) a.b`,
		`a[b].c`:                   `(@) a b`,
		`a[$k]`:                    `(@) a $k`,
		`a[1.5]`:                   `(@) a`,
		`a[0 .. 1].b`:              `(@) a`,
		`(a ?? b).c`:               `(@) a b`,
		`length(a).c`:              `(@) a`,
		`a.b == $p with {"a": $q}`: `$p $q`,
	} {
		var got []string
		list := paths.In(expr.MustParse(source))
		for _, p := range list {
			text := p.Node.String()
			if p.Parent != paths.NoParent {
				root, keys := paths.Split(p.Node)
				parentRoot, parentKeys := paths.Split(list[p.Parent].Node)
				assert.Equal(t, root.String(), parentRoot.String(), text)
				assert.Equal(t, keys, append(parentKeys, p.Key), text)
			}
			if !p.IsRead {
				text = "(" + text + ")"
			}
			got = append(got, text)
		}
		assert.Equal(t, want, strings.Join(got, " "), source)
	}
}

func TestFieldKeysTakesOnlyKeysFromTheRecord(t *testing.T) {
	for source, want := range map[string][]string{
		`a`: {"a"}, `@["x y"].b`: {"x y", "b"}, `@`: nil, `$p.a`: nil, `a[0].b`: nil, `(a ?? b).c`: nil, `"a"`: nil,
	} {
		assert.Equal(t, want, paths.FieldKeys(expr.MustParse(source)), source)
	}
}
