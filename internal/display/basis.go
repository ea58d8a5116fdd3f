package display

// WithBasis returns the text that shows an answer, or its reason, with a note if the answer is ours and
// not the engine's. The basis is that of its rule, written as in JSON.
func WithBasis(text, basis string) string {
	if basis != "choice" {
		return text
	}
	return text + " (typelens's choice, not the engine's)"
}
