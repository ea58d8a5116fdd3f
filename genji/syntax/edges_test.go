package syntax_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/genji/syntax"
	"github.com/typelens/typelens/internal/testkit"
)

func TestAKeywordIsAKeyOnlyInQuotes(t *testing.T) {
	const keywords = `add all alter as asc begin by cache cast check commit conflict constraint create cycle default
		delete desc distinct do drop exists explain field for from group if ignore increment index insert into key limit
		maxvalue minvalue next no not nothing offset on only order precision primary read reindex rename replace
		returning rollback select sequence set start table to transaction union unique unset update value values with
		where write any array bigint blob bool boolean bytes character document double int int2 int8 integer mediumint
		smallint text tinyint real varchar and or true false null in is like Between`
	for word := range strings.FieldsSeq(keywords) {
		_, err := syntax.Parse("{" + word + ": 1}")
		require.ErrorContains(t, err, "as a name it needs backticks", word)
		for _, key := range []string{"`" + word + "`", "'" + word + "'", word + "_"} {
			_, err = syntax.Parse("{" + key + ": 1}")
			assert.NoError(t, err, key)
		}
	}
}

func TestNumberSpellings(t *testing.T) {
	testkit.Parses(t, syntax.Parse, `
		[1., 1e, 1E+, 1e-, 1.e, 1.e2, .5e, 007]  ⇒ [1.0, 1.0, 1.0, 1.0, 1.0, 100.0, 0.5, 7]
		[-1., +1., -1e, +1e-, -0., -1.e2, -.5]   ⇒ [-1, 1, -1, 1, 0, -100.0, -0.5]
		[-9223372036854775808., -1.0, -0.0]      ⇒ [-9223372036854775808, -1.0, -0.0]
		9223372036854775808                      ⇒ 9223372036854776000.0
		1e + 2                                   ⇒ 1.0 + 2
		1e+-2                                    ⇒ 1.0 - 2
		1e+ 2                                    ⇒ error at 5
		1..2                                     ⇒ error at 3
		.e1                                      ⇒ error at 1
		CAST(1 AS VARCHAR(99999999999999999999)) ⇒ 1 as string
		CAST(1 AS VARCHAR(+1))                   ⇒ error at 19
		CAST(1 AS VARCHAR(1.))                   ⇒ error at 20`)
}

func TestAListDropsAnItemThatFailsOnItsClosingBracket(t *testing.T) {
	testkit.Parses(t, syntax.Parse, `
		[1, 2 +]          ⇒ [1]
		[1, - ]           ⇒ [1]
		[1, {a: (2]       ⇒ [1]
		(1, NOT)          ⇒ [1]
		{a: 1, b: 2 IS}   ⇒ {"a": 1}
		{a: 1, b }        ⇒ {"a": 1}
		[1, 2 NOT]        ⇒ [1]
		[[1 +], 2]        ⇒ [[], 2]
		{a: 1, b}         ⇒ error at 9
		[{a]              ⇒ error at 4
		(1 +)             ⇒ error at 5
		[1 +, 2]          ⇒ error at 5
		[1, 1e999]        ⇒ error at 5
		['a␤]             ⇒ error at 4
		(1, (2 +))        ⇒ error at 9`)
}

func TestAnItemPastTheNestingLimitIsNotDropped(t *testing.T) {
	levels := core.MaxDepth + 1
	_, err := syntax.Parse(strings.Repeat("[", levels) + strings.Repeat("]", levels))
	assert.ErrorIs(t, err, core.ErrTooDeep)
}

func TestTokens(t *testing.T) {
	testkit.Parses(t, syntax.Parse, "{a`b`: 1, null`c`: 2} ⇒ {\"b\": 1, \"c\": 2}\n1 -- c\r+ 2 ⇒ 1 + 2")
}
