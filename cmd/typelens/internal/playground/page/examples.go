package page

// example is a question that the page offers. The first is the one that it starts with.
type example struct {
	Title                             string
	Expression, Syntax, Record, Other string
}

var examples = []example{
	{Title: "A missing field", Expression: `keeps(coupon != "SPRING")`, Record: `{"id": 7, "total": 20}`},
	{Title: "The largest int, plus one", Expression: `9223372036854775807 + 1`},
	{Title: "A pasted query", Expression: `*[tags == ["new"]]`, Syntax: "groq", Record: `{"tags": ["new"]}`},
	{Title: "One field, every value", Expression: `keeps(age < 18)`},
	{Title: "Every pair", Expression: `a <= b`},
	{Title: "Is this rewrite safe?", Expression: `!(a < b)`, Other: `a >= b`},
}
