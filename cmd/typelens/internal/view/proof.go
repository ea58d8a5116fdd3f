package view

// ProofScope says what "proved" covers.
const ProofScope = "A proof covers all JSON with valid Unicode, int64s and doubles, " +
	"and no repeated or engine-breaking key, but no value that rests on typelens's choice."
