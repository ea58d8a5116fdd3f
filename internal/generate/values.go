package generate

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

var (
	edgeInts   = []int64{0, 1, -1, 1 << 31, 1 << 32, 1 << 53, -1 << 53, 3037000500, math.MaxInt64, math.MinInt64}
	edgeFloats = []float64{
		0, math.Copysign(0, -1), 1, -1, 0.1, 0.5, 2, 1 << 53, 1 << 63, -1 << 63,
		1e-7, 1.5e-7, 1e-6, 1e-5, 1e15, 1e16, 1e21, 1e308, math.MaxFloat64, math.SmallestNonzeroFloat64,
		math.Inf(1), math.Inf(-1), expr.MustParse("nan").Value().Float(),
	}
	words = []string{
		"", "a", "b", "A", "ab", "é", "e\u0301", "～", "😀", "a😀c", "\uffff",
		"true", "false", "t", "null", "NaN", "-nan", "inf", "-Infinity", "PI", "NEG_INF", "0", "1", "9", "10",
		"YQ==", "YR==", "YQ", "aGk=\n", "[1, 2.0]", "[01]", `{"a": 1,}`, `{"a": [null]}`,
		"'", `"`, `\`, `\x41`, "\n", "\t\r", "\x00", "\x1f\x7f", "\u00a0\u2028",
		" a ", "/* a */", "-- a", "# a", "toString",
	}
	numberPieces = []string{
		"", "", "-", "+", " ", "0", "1", "25", ".", ".5", "e", "e3", "E-2", "e999", "_", "0x", "\u00a0",
		"9223372036854775807",
	}
	keys        = []string{"a", "a", "b", "c", "", "B", "é", "～", "😀", "1", "10", "9", "_ref", "a b", "true", "sum"}
	regexPieces = []string{
		"a", "b", "/", ".", "*", "+?", "{2}", "{2,1}", "(", ")", "(a)", "(?:", "(?=", "(?<n>", `\k<n>`,
		"[", "]", "[a-c]", "-", "|", "^", `\d`, `\1`, `\/`, `\u0041`, `\-`, `\q`, "\n",
	}
	regexFlags = []string{"", "", "", "i", "gi", "ig", "x"}
)

// value returns a literal, or a container whose items may be expressions.
func (g *Generator) value(w want, depth int) *expr.Node {
	if w == anything {
		if g.oneIn(8) {
			return expr.NewLiteral(core.Null())
		}
		if len(g.extras) > 0 && g.oneIn(6) {
			return g.extra(pick(g, g.extras), depth)
		}
		w = pick(g, []want{boolean, number, number, number, text, text, list})
	}
	switch w {
	case boolean:
		return expr.NewLiteral(core.Bool(g.oneIn(2)))
	case number:
		return expr.NewLiteral(g.number())
	case list:
		return expr.NewArray(g.items(depth)...)
	default:
		for _, extra := range g.extras {
			if typeOf(extra) == w {
				return g.extra(extra, depth)
			}
		}
		return stringNode(g.text())
	}
}

func typeOf(n *expr.Node) want {
	switch {
	case n.Op() == expr.Datetime:
		return instant
	case n.Value().Kind() == core.KindObject:
		return object
	case n.Value().Kind() == core.KindBytes:
		return blob
	case n.Value().Kind() == core.KindBool:
		return boolean
	case n.Value().Kind() == core.KindString:
		return text
	case n.Value().Kind() == core.KindArray:
		return list
	case n.Value().IsNumber():
		return number
	}
	return anything
}

// extra returns a value of the same type as the sample.
func (g *Generator) extra(sample *expr.Node, depth int) *expr.Node {
	switch w := typeOf(sample); {
	case w == instant:
		return expr.New(expr.Datetime, stringNode(g.date()))
	case w == blob:
		return expr.NewLiteral(core.Bytes([]byte(pick(g, []string{"", "a", "ab", "\x00", "\xff"}))))
	case w == object:
		items := g.items(depth)
		names := make([]string, len(items))
		for i := range names {
			names[i] = pick(g, keys)
		}
		return expr.NewObject(names, items)
	case sample.Op() == expr.Regex:
		return expr.New(expr.Regex, stringNode(g.joined(regexPieces)), stringNode(pick(g, regexFlags)))
	}
	return expr.New(expr.Function, stringNode(pick(g, []string{"count", "sum", "join", "stringjoin"})))
}

// items are mostly of one type, and often repeat, so that sorting and grouping have work to do.
func (g *Generator) items(depth int) []*expr.Node {
	w := pick(g, []want{anything, anything, number, number, text, boolean, instant, object})
	items := make([]*expr.Node, g.random.IntN(3+min(depth, 1)*3))
	for i := range items {
		switch {
		case i > 0 && g.oneIn(5):
			items[i] = pick(g, items[:i])
		case depth == 0 && (w == anything || w == object) && !g.oneIn(3): // So that nesting comes to an end.
			items[i] = g.value(pick(g, []want{boolean, number, text}), 0)
		case g.oneIn(4):
			items[i] = g.expression(w, max(depth-1, 0))
		default:
			items[i] = g.value(w, max(depth-1, 0))
		}
	}
	return items
}

func (g *Generator) number() core.Value {
	switch g.random.IntN(8) {
	case 0:
		return core.Int(pick(g, edgeInts) + g.random.Int64N(3) - 1)
	case 1, 2:
		return core.Float(pick(g, edgeFloats))
	case 3:
		return core.Float(float64(g.random.IntN(41)-20) / 4)
	case 4:
		digits, exponent := g.random.Int64()>>g.random.IntN(63)-5, g.random.IntN(60)-35
		f, _ := strconv.ParseFloat(fmt.Sprintf("%de%d", digits, exponent), 64)
		return core.Float(f)
	default:
		return core.Int(g.random.Int64N(14) - 3)
	}
}

func (g *Generator) text() string {
	switch g.random.IntN(8) {
	case 0, 1:
		return g.joined(numberPieces)
	case 2:
		return g.date()
	case 3:
		return pick(g, keys)
	case 4:
		return g.joined(words)
	default:
		return pick(g, words)
	}
}

func (g *Generator) joined(pieces []string) string {
	var joined strings.Builder
	for range 1 + g.random.IntN(3) {
		joined.WriteString(pick(g, pieces))
	}
	return joined.String()
}

func (g *Generator) date() string {
	days := []string{"2020-01-01", "2020-01-01", "2020-02-29", "2021-02-30", "1969-12-31", "0000-01-01", "9999-12-31"}
	return pick(g, days) +
		pick(g, []string{"T00:00:00", "T00:00:00", "T23:59:59", "T24:00:00"}) +
		pick(g, []string{"", "", "", ".000", ".5", ".0123456789"}) +
		pick(g, []string{"Z", "Z", "Z", "+02:00", "-00:30", ""})
}

func stringNode(s string) *expr.Node { return expr.NewLiteral(core.String(s)) }
