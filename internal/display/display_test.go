package display_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/internal/display"
)

func TestTextIsMadeSafe(t *testing.T) {
	assert.Equal(t, `\u001b[2J\n\u009b\u202e\xffé`, display.Escape("\x1b[2J\n\u009b\u202e\xffé"))
	assert.Equal(t, "語語…", display.Shorten("語語語語", 6))
	assert.Equal(t, "語語語", display.Shorten("語語語", 6))
	assert.Equal(t, "1,234,567", display.Count(1234567))
}

func TestWideCharactersLineUp(t *testing.T) {
	rows := [][]display.Cell{{{Text: "語😀"}, {Text: "1"}}, {{Text: "e\u0301"}, {Text: "2"}}}
	assert.Equal(t, "語😀  1\ne\u0301     2\n", display.Screen{}.Table("", rows))
}

func TestACharacterOfSeveralCodePointsIsMeasuredAndCutWhole(t *testing.T) {
	for _, character := range []string{"👍🏽", "🇫🇷", "❤\ufe0f", "\u1112\u1161\u11ab"} {
		assert.Equal(t, 3, display.Width("a"+character), character)
		assert.Equal(t, character+"…", display.Shorten(character+character+character, 4))
	}
	assert.Equal(t, "ae\u0301…", display.Shorten("ae\u0301bc", 3))
}

func TestTheLastColumnWrapsAndColourIsOptional(t *testing.T) {
	rows := [][]display.Cell{{{Text: "a", Style: display.Bold}, {Text: "one two three four five six seven"}}}
	screen := display.Screen{Colour: true, Columns: 30}
	assert.Equal(t, "\x1b[1ma\x1b[0m  one two three four five six\n   seven\n", screen.Table("", rows))
}
