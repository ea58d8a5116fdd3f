package core

// header is the metadata that a [Value] holds inline. From the lowest bit:
//
//	bits  0 to  7   the Kind
//	bits  8 to 23   the Traits, of the value and of everything inside it
//	bits 32 to 63   the depth
//
// Null's header is 0, which makes the zero Value null.
type header uint64

const (
	traitShift = 8
	depthShift = 32
	traitBits  = header(0xffff) << traitShift
	oneLevel   = header(1) << depthShift
	depthBits  = ^(oneLevel - 1)
)

// The header that each kind starts with.
const (
	boolHeader   = header(KindBool) | header(HasBool)<<traitShift
	intHeader    = header(KindInt) | header(HasInt)<<traitShift
	floatHeader  = header(KindFloat) | header(HasFloat)<<traitShift
	stringHeader = header(KindString) | header(HasString)<<traitShift
	bytesHeader  = header(KindBytes) | header(HasBytes)<<traitShift
	arrayHeader  = header(KindArray) | header(HasArray)<<traitShift | oneLevel
	objectHeader = header(KindObject) | header(HasObject)<<traitShift | oneLevel
	opaqueHeader = header(KindOpaque) | header(HasOpaque)<<traitShift
)

// The traits that only some values of a kind have.
const (
	nonFiniteBit    = header(HasNonFinite) << traitShift
	duplicateKeyBit = header(HasDuplicateKey) << traitShift
	astralBit       = header(HasAstral) << traitShift
)

// holding returns an empty container's header once it holds the items: it gains all their traits, and the
// depth of the deepest. The deepest has the greatest header, as the depth is in the highest bits.
func (h header) holding(items []Value) header {
	var all, deepest header
	for i := range items {
		all |= items[i].head
		deepest = max(deepest, items[i].head)
	}
	return (h | all&traitBits) + deepest&depthBits
}
