package core_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/testkit"
)

func TestFieldFindsTheFirstMemberOrNoneAtAnySize(t *testing.T) {
	anyKey := rapid.StringMatching(`[ab]{0,7}`) // Many of these are equal, or differ only where the hash does not look.
	testkit.Check(t, func(t *rapid.T) {
		size := rapid.SampledFrom([]int{0, 1, 2, 7, 8, 31, 63, 64, 65, 200}).Draw(t, "size")
		keys := rapid.SliceOfN(anyKey, size, size).Draw(t, "keys")
		members := make([]core.Member, size)
		for i, key := range keys {
			members[i] = core.Member{Key: key, Value: core.Int(int64(i))}
		}
		built := core.Object(members...)
		parsed := core.MustParseJSON(built.String())
		for _, key := range append(rapid.SliceOfN(anyKey, 5, 5).Draw(t, "others"), keys...) {
			want := slices.Index(keys, key)
			for _, object := range []core.Value{built, parsed} {
				value, found := object.Field(strings.Clone(key))
				require.Equal(t, want >= 0, found)
				require.Equal(t, int64(max(want, 0)), value.Int())
			}
		}
	})
}
