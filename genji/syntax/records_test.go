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

// backticks lets a raw string write ´ for the quote that it cannot hold.
func backticks(table string) string { return strings.ReplaceAll(table, "´", "`") }

func TestParsePathsAndCalls(t *testing.T) {
	testkit.Parses(t, syntax.Parse, backticks(`
		a.b[0]["c d"].´value´ > $min         ⇒ a.b[0]["c d"].value > $min
		´first name´ = nan                   ⇒ @["first name"] == @.nan
		a[$i][$1][?][*][<=][é][]]            ⇒ a
		[a[]]                                ⇒ error at 6
		a[]                                  ⇒ error at 3
		a = $1                               ⇒ out of scope
		a = $´b c´                           ⇒ out of scope
		a[i][1.5][ ]                         ⇒ a
		a[9999999999]                        ⇒ a[9999999999]
		a IS NOT NULL AND 1 IS NOT NULL      ⇒ defined(a) && !(1 is null)
		LEN (a) + math.ABS(math.floor(1))    ⇒ length(a) + abs(floor(1))
		1 < 2 | 3 + 4 & typeof(5)            ⇒ 1 < genji::bit_and(genji::bit_or(2, 3 + 4), genji::typeof(5))
		a.b /* c */ = 1                      ⇒ a.b == 1
		a /* c */ = 1                        ⇒ error at 2
		a[10000000000]                       ⇒ error at 3
		a[-1]                                ⇒ error at 3
		a[ 1]                                ⇒ error at 4
		a[i + 1]                             ⇒ error at 5
		a .b                                 ⇒ error at 3
		a. b                                 ⇒ error at 3
		a.value                              ⇒ error at 3
		MATH.abs(1)                          ⇒ error at 1
		len(1, 2)                            ⇒ error at 1
		len(1,)                              ⇒ error at 7
		1 IN (2, nope(3))                    ⇒ error at 10
		$ min                                ⇒ error at 1
		1;                                   ⇒ error at 2
		sum(a)                               ⇒ out of scope
		count(*)                             ⇒ out of scope
		NEXT VALUE FOR s                     ⇒ out of scope`))
}

func TestParseQueries(t *testing.T) {
	testkit.Parses(t, syntax.Parse, `
		select 1 + a AS r;                                   ⇒ 1 + a
		SELECT * FROM t WHERE a AND b;                       ⇒ keeps(a && b)
		SELECT count(*), a LIKE 'x' FROM t WHERE a LIMIT ?   ⇒ keeps(a)
		; SELECT * FROM t WHERE a; ;                         ⇒ keeps(a)
		SELECT * FROM t WHERE a ORDER BY b -- oldest         ⇒ keeps(a)
		SELECT * FROM t WHERE a ORDER BY b /* c */ DESC      ⇒ keeps(a)
		SELECT * FROM t WHERE a ORDER BY len(b)              ⇒ error at 37
		SELECT * FROM t WHERE a ORDER BY math.abs(b)         ⇒ error at 42
		;1                                                   ⇒ error at 2
		SELECT * FROM t WHERE a LIKE 'x' LIMIT 1             ⇒ out of scope
		SELECT * FROM t WHERE a GROUP BY b                   ⇒ out of scope
		SELECT * FROM t WHERE a UNION SELECT * FROM u        ⇒ out of scope
		SELECT * FROM t WHERE a; DELETE FROM t               ⇒ out of scope
		SELECT * FROM t JOIN u ON x WHERE a                  ⇒ out of scope
		SELECT * FROM (SELECT 1) WHERE a                     ⇒ out of scope
		SELECT * FROM t WHERE a IN (SELECT 1)                ⇒ out of scope
		SELECT 1, 2                                          ⇒ out of scope
		SELECT 1 LIMIT 0                                     ⇒ out of scope
		DELETE FROM t WHERE a                                ⇒ out of scope
		SELECT * FROM t WHER a                               ⇒ error at 17
		SELECT * FROM t WHERE a ORDER b                      ⇒ error at 31
		SELECT 1 WHERE true                                  ⇒ error at 10
		SELECT                                               ⇒ error at 7`)
}

func TestAQuerySaysWhatIsSkipped(t *testing.T) {
	for source, want := range map[string]string{
		"SELECT * FROM t WHERE a":                   "",
		"SELECT DISTINCT * FROM t WHERE a":          "the projection",
		"SELECT b FROM t WHERE a ORDER BY b.c DESC": "the projection, the order",
		"SELECT * FROM t WHERE a LIMIT 1 OFFSET 2":  "the limit, the offset",
	} {
		query, err := syntax.ParseQuery(source)
		require.NoError(t, err)
		assert.Equal(t, want, query.PassedOver, source)
	}
}

func TestATypoGetsItsFix(t *testing.T) {
	for source, fix := range map[string]string{
		"a && b": "as AND", "!a": "as NOT", "a === b": "compares with =", "@.a": "by its name",
		"length(a)": "written len", "abs(a)": "written math.abs", "defined(a)": "IS NOT NULL",
	} {
		_, err := syntax.Parse(source)
		assert.ErrorContains(t, err, fix, source)
	}
}

func TestNewFormsKeepToTheNestingLimit(t *testing.T) {
	levels := core.MaxDepth + 1
	for _, source := range []string{
		"a" + strings.Repeat(".b", levels),
		"a" + strings.Repeat("[0]", levels),
		"1" + strings.Repeat(" & 1", levels),
		"SELECT * FROM t WHERE " + strings.Repeat("len(", levels) + "a" + strings.Repeat(")", levels),
	} {
		_, err := syntax.Parse(source)
		assert.ErrorIs(t, err, core.ErrTooDeep, source[:30])
	}
}

func TestPrintRecords(t *testing.T) {
	testkit.Prints(t, syntax.Print, backticks(`
		value["a´b"][0].c > $min                ⇒ ´value´.´a\´b´[0].c > $min
		keeps(a || b, defined(@.nan)) with {}   ⇒ SELECT * FROM t WHERE (a OR b) AND nan IS NOT NULL
		genji::bit_or(abs(a), length(b)) + 1    ⇒ (math.abs(a) | len(b)) + 1
		a[10000000000]                          ⇒ no source
		a[$i]                                   ⇒ no source
		[a][0][0]                               ⇒ no source
		min([1])                                ⇒ no source`))
}
