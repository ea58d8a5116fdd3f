package expr

// Query is what a language's parser makes of source text, which may be a whole query.
type Query struct {
	Tree *Node
	// PassedOver names what follows a filter and does not affect which rows it keeps, as in "the projection".
	PassedOver string
	// NoParameters says that the language has none of its own, so an unbound one is a syntax error.
	NoParameters bool
}
