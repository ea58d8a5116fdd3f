package equiv_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/conformance/equiv"
	"github.com/typelens/typelens/dialects/builtin"
)

// Most of these agree on all the suite's values, so only a value made for the occasion tells them apart.
func TestPlainlyWrongRewritesAreBroken(t *testing.T) {
	for _, c := range []struct{ dialect, a, b string }{
		// Arrays.
		{"groq", `sort(a)`, `sort(a, desc)`},
		{"groq", `min(a)`, `max(a)`},
		{"groq", `count(distinct(tags))`, `count(tags)`},
		{"groq", `sum(a)`, `sum(distinct(a))`},
		{"groq", `sort($a)[0]`, `min($a)`},
		{"groq", `avg(a)`, `(min(a) + max(a)) / 2`},
		{"groq", `sort(distinct(a))`, `distinct(sort(a, desc))`},
		{"groq", `keeps(count(distinct(a)) > 5)`, `count(distinct(a)) >= 5`},
		{"groq", `keeps(max(a) - min(a) > 10)`, `max(a) - min(a) >= 10`},
		// Membership.
		{"groq", `keeps("a" in tags && "b" in tags)`, `false`},
		{"groq", `keeps("x" in t && "y" in t && "z" in t)`, `"x" in t && "y" in t && "z" in t && "w" in t`},
		{"groq", `keeps("x" in t && "y" in t && !("z" in t) && !("w" in t))`, `false`},
		{"groq", `keeps("x" in t && "y" in t && n > 5 && s == "on")`, `false`},
		{"groq", `keeps($x in t && $y in t)`, `$x in t && $x == $y`},
		{"groq", `keeps(n * 12 in [6000, 8400])`, `n * 12 == 6000`},
		{"groq", `keeps(count(tags) > 3 && "x" in tags)`, `count(tags) > 4 && "x" in tags`},
		// Positions and slices.
		{"groq", `a[0..10]`, `a[0...10]`},
		{"groq", `a[1..3]`, `a[2..4]`},
		{"groq", `a[0...200]`, `a[0...250]`},
		{"groq", `a[-1]`, `a[0]`},
		{"groq", `a[-3]`, `a[-4]`},
		{"groq", `sort(a)[0...3]`, `sort(a[0...3])`},
		{"jq", `keeps(s[0...3] == "abc")`, `s == "abc"`},
		{"groq", `keeps("x" in a)`, `"x" in a[0..5]`},
		{"groq", `keeps(a[0] == "x" && count(a) > 3)`, `a[0] == "x" && count(a) > 4`},
		{"groq", `keeps(a[0] == "x" && a[-1] == "y")`, `false`},
		{"groq", `keeps(a[-1] == "x" && a[0] == "y")`, `false`},
		// Lengths.
		{"groq", `keeps(length(s) > 5 && s >= "m")`, `length(s) > 6 && s >= "m"`},
		{"groq", `keeps(length(s) > 255)`, `length(s) >= 255`},
		{"groq", `keeps(length(s) <= 280)`, `length(s) <= 140`},
		{"groq", `keeps(count(a) < 1000)`, `count(a) <= 1000`},
		{"groq", `keeps(length(s) > 65535)`, `length(s) >= 65535`},
		{"groq", `keeps(length(s) > 4096 && a > 1 && b > 1)`, `length(s) > 4096 && a > 1 && b >= 2`},
		{"groq", `keeps(length(s) > 4096 && a && b && c)`, `length(s) >= 4096 && a && b && c`},
		// Strings, case and prefixes.
		{"groq", `keeps(s == "Draft")`, `s == "draft"`},
		{"groq", `keeps(s >= "ab" && s < "ac")`, `s >= "ab" && s <= "abz"`},
		{"groq", `keeps(s >= "a" && s <= "z")`, `s >= "A" && s <= "z"`},
		{"groq", `keeps("Dr " + name == "Dr Who")`, `false`},
		{"groq", `keeps(first + " " + last == "Ann Lee")`, `last + " " + first == "Ann Lee"`},
		{"sqlite", `s as int`, `(s as float) as int`},
		// Ranges.
		{"groq", `keeps(n in 18..65)`, `n in 18...65`},
		{"groq", `keeps(n + 500 in 1000..2000)`, `n + 500 in 1000...2000`},
		{"groq", `keeps(n >= lo && n <= hi)`, `n >= lo && n < hi`},
		{"groq", `keeps(end - start > 30 && start > 2000)`, `end - start >= 30 && start > 2000`},
		// Arithmetic and rounding.
		{"groq", `keeps(a + b > 100 && a > 10 && b > 10)`, `a + b >= 100 && a > 10 && b > 10`},
		{"groq", `keeps(round(x * 100) > 1999)`, `round(x * 100) >= 1999`},
		{"groq", `keeps(n % 10 == 7)`, `n == 7`},
		{"groq", `keeps(n % 24 == 0)`, `n % 4 == 0 && n % 6 == 0`},
		{"groq", `keeps(n % 1000 == 777)`, `n == 777`},
		{"groq", `keeps(n % 60 == 0 && a && b)`, `n % 6 == 0 && n % 10 == 0 && a && b`},
		{"groq", `keeps(y % 4 == 0 && y % 100 != 0)`, `y % 4 == 0 && y % 100 != 0 || y % 400 == 0`},
		{"groq", `keeps(round(x) > 10)`, `x > 10`},
		{"groq", `round(x * 100) / 100`, `round(x * 1000) / 1000`},
		{"cozo", `keeps(round(x) == floor(x))`, `floor(x) == floor(x + 0.5)`},
		{"javascript", `keeps(round(-x) == -round(x))`, `round(x) == round(x)`},
		// Dates.
		{"groq", `keeps(a as datetime < b as datetime)`, `a as datetime > b as datetime`},
		{"groq", `keeps(t as datetime > datetime("2024-05-31T23:59:59Z"))`, `t as datetime >= datetime("2024-06-01T00:00:00Z")`},
		{"groq", `keeps(t as datetime == datetime("2024-06-01T00:00:00Z"))`, `t == "2024-06-01T00:00:00Z"`},
		{"groq", `keeps(t as datetime + 3600 > datetime("2024-06-01T00:00:00Z"))`, `t as datetime + 60 > datetime("2024-06-01T00:00:00Z")`},
		{"groq", `keeps(a as datetime - b as datetime > 86400)`, `a as datetime - b as datetime >= 86400`},
		// Objects and paths.
		{"groq", `(a + b).x`, `(b + a).x`},
		{"groq", `(a + b + c).x`, `(a + c + b).x`},
		{"groq", `keeps((a + b).x == 1 && on)`, `(b + a).x == 1 && on`},
		{"jq", `(a + b).x`, `(b + a).x`},
		{"groq", `keeps((a + b).n == 7)`, `a.n == 7 || b.n == 7`},
		{"groq", `keeps(items[-1].price > 50)`, `items[-1].price >= 50`},
		{"groq", `keeps(a.b.c == 1)`, `a.c.b == 1`},
		{"jq", `a.b`, `if(a == false, null, a.b)`},
	} {
		f := compare(t, builtin.Lookup(c.dialect), c.a, c.b)
		assert.Equal(t, equiv.Broken, f.Status, "%v: %s", c, f.Reason)
		assertReproduces(t, f)
	}
}

func TestPlainlyWrongPortsAreBroken(t *testing.T) {
	for _, c := range []struct{ from, to, a, b string }{
		{"groq@1.30.3", "genji@0.15.3", `*["a" in tags && "b" in tags]`, `'a' IN tags AND 'c' IN tags`},
		{"groq@1.30.3", "genji@0.15.3", `*[length(name) > 20]`, ``},
		{"groq@1.30.3", "genji@0.15.3", `*[length(name) == 1000]`, ``},
		{"groq@1.30.3", "genji@0.15.3", `*[n in 1...10]`, `n BETWEEN 1 AND 10`},
		{"groq@1.30.3", "genji@0.15.3", `*[tags[-1] == "x"]`, `tags[0] = 'x'`},
		{"groq@1.30.3", "javascript", `*[kind == "post"]`, ``},
		{"groq@1.30.3", "jq", `*[author.name == "x"]`, ``},
	} {
		from, to := builtin.Lookup(c.from), builtin.Lookup(c.to)
		f := port(t, from, to, read(t, from, c.a), read(t, to, c.b))
		assert.Equal(t, equiv.Broken, f.Status, "%v: %s", c, f.Reason)
		assertReproduces(t, f)
	}
}
