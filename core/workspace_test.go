package core_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
	"unsafe"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
)

func TestParsingAScalarDoesNotAllocate(t *testing.T) {
	for _, text := range []string{`42`, `-1.5e3`, `"Oslo"`, `"Tromsø"`, ` null `, `true`} {
		assert.Zero(t, testing.AllocsPerRun(10, func() { core.MustParseJSON(text) }), text)
	}
}

func TestATextMayBeOverwrittenOnceItsValueIsDropped(t *testing.T) {
	// These keys hash alike, so a remembered key that pointed into the buffer would come to match the second.
	buffer := []byte(`{"a1____": 1, "a2____": 2}`)
	view := unsafe.String(&buffer[0], len(buffer))
	core.MustParseJSON(view)
	copy(buffer, `{"a2____": 1, "a1____": 2}`)
	second := core.MustParseJSON(string(buffer))
	clear(buffer)
	assert.Equal(t, `{"a1____": 2, "a2____": 1}`, second.Canonical())
}

func TestParsingKeepsNoTextAlive(t *testing.T) {
	for _, text := range []string{record, record[:len(record)-20]} {
		text = strings.Clone(text)
		watched := weak.Make(unsafe.StringData(text))
		_, _ = core.ParseJSON(text)
		runtime.GC() // One collection leaves what is pooled in place.
		assert.Nil(t, watched.Value())
	}
}

func TestParsingKeepsNothingLarge(t *testing.T) {
	liveBytes := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	members := listOf(50_000, func(i int) string { return fmt.Sprintf(`"key %d": 1`, i) })
	text := "{" + strings.Trim(members, "[]") + "}"
	before := liveBytes()
	require.Equal(t, 50_000, core.MustParseJSON(text).Len())
	assert.Less(t, liveBytes()-before, int64(300<<10))
	runtime.KeepAlive(text)
}

func TestAFailureLeavesNothingForTheNextText(t *testing.T) {
	_, err := core.ParseJSON(`{"a": [1, {"b": 2, "c": `)
	require.Error(t, err)
	assert.Equal(t, `{"d": [3]}`, core.MustParseJSON(`{"d": [3]}`).String())
}
