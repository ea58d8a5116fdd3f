package expr

// Query is what a language's parser makes of source text, which may be a whole query.
type Query struct {
	Tree *Node
	// PassedOver names what follows a filter and has no say in which rows it keeps, as in "the projection".
	PassedOver string
	// NoParameters says that the language has none of its own, so that one which is left unbound is malformed text.
	NoParameters bool
}
