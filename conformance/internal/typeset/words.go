package typeset

// words names sets of types, each before the sets that it holds.
var words = []word{
	{Null, "null", "null"},
	{Absent, "absent", "absent"},
	{Boolean, "a boolean", "booleans"},
	{Numbers, "a number", "numbers"},
	{Numbers &^ NaN, "a number other than nan", "numbers other than nan"},
	{Int | Float, "a finite number", "finite numbers"},
	{Int, "an int", "ints"},
	{Float | Inf | NaN, "a float", "floats"},
	{Float, "a finite float", "finite floats"},
	{Inf, "infinite", "infinite"},
	{NaN, "nan", "nan"},
	{String, "a string", "strings"},
	{Bytes, "bytes", "bytes"},
	{Array, "an array", "arrays"},
	{Object, "an object", "objects"},
	{Datetime, "a datetime", "datetimes"},
	{Regex, "a regex", "regexes"},
	{Function, "a function", "functions"},
}

type word struct {
	types            Set
	singular, plural string
}

// Nouns returns the fewest words for s, as in "a number" and "numbers". A word may take in types that are not possible.
func (s Set) Nouns(possible Set) (singular, plural []string) {
	left := s & possible
	for _, w := range words {
		if meant := w.types & possible; meant&left != 0 && meant&^s == 0 {
			singular, plural = append(singular, w.singular), append(plural, w.plural)
			left &^= meant
		}
	}
	return singular, plural
}
