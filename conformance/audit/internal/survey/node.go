package survey

import (
	"slices"
	"strings"
)

// Class is a JSON type, with ints apart from floats.
type Class uint8

// The classes.
const (
	Null Class = iota
	Bool
	Int
	Float
	String
	Array
	Object
	Classes // How many there are.
)

// Node is what a chunk has at one path.
type Node struct {
	Counts [Classes]int32
	First  [Classes]int32 // The offset of the first value of each class.

	Elements *Node   // What its arrays hold.
	Fields   []*Node // Its objects' members, in the order that they were first seen.
	Rest     *Node   // The members past the bounds on Fields.
	IDKeys   int     // How many of Fields have a key that looks like an id.

	Key      string
	Present  int32 // How many of its parent's objects have it.
	AbsentAt int32 // One past the offset of the first of them that lacks it, or 0.
	Merged   int32 // For the reader's own use.

	byKey      map[string]*Node
	everywhere []*Node // The fields that no object has lacked yet.
	quoted     string  // The key as it was first written.
	firstField *Node   // The member that came first last time,
	nextField  *Node   // and the one that followed this one. They are nearly always right again.
	lastObject int32   // One past the offset of the last object that had it,
	lastValue  int32   // and the offset of its value there.
}

func (n *Node) saw(class Class, at int) {
	if n.Counts[class] == 0 {
		n.First[class] = int32(at)
	}
	n.Counts[class]++
}

// The bounds on what one object's path remembers of its keys.
const (
	MaxKeys   = 1000
	MaxIDKeys = 32
	maxNodes  = 30_000
)

// LooksLikeID reports whether a key is all digits, or is long and hexadecimal, as a UUID is.
func LooksLikeID(key string) bool {
	return strings.ContainsAny(key, "0123456789") &&
		(strings.Trim(key, "0123456789") == "" || (len(key) >= 12 && strings.Trim(key, "0123456789abcdefABCDEF-") == ""))
}

// child returns the node in a slot, and makes it if need be.
func (w *walker) child(slot **Node) *Node {
	if *slot == nil {
		*slot = w.newNode()
	}
	return *slot
}

func (w *walker) newNode() *Node {
	if w.nodes++; w.nodes <= maxNodes {
		return new(Node)
	}
	if w.Beyond == nil {
		w.Beyond = new(Node)
		w.Beyond.Elements, w.Beyond.Rest = w.Beyond, w.Beyond
	}
	return w.Beyond
}

// field returns the node for a key, or nil if there is no room for one of its own.
func (w *walker) field(parent *Node, key, quoted string) *Node {
	if known := parent.byKey[key]; known != nil {
		return known
	}
	isID := LooksLikeID(key)
	if w.nodes >= maxNodes || len(parent.Fields) == MaxKeys || (isID && parent.IDKeys > MaxIDKeys) {
		return nil
	}
	n := w.newNode()
	if n.Key, n.quoted = key, quoted; parent.Counts[Object] > 1 {
		n.AbsentAt = parent.First[Object] + 1
	} else {
		parent.everywhere = append(parent.everywhere, n)
	}
	if isID {
		parent.IDKeys++
	}
	if parent.byKey == nil {
		parent.byKey = map[string]*Node{}
	}
	parent.byKey[key], parent.Fields = n, append(parent.Fields, n)
	return n
}

// noteAbsences marks the fields that the object at an offset is the first to lack.
func (n *Node) noteAbsences(object int32) {
	n.everywhere = slices.DeleteFunc(n.everywhere, func(field *Node) bool {
		if field.lastObject != object+1 {
			field.AbsentAt = object + 1
		}
		return field.AbsentAt != 0
	})
}

// Mark is why a value was sighted.
type Mark uint8

// The marks. Every number is sighted, since any may turn out to equal another.
const (
	ExactInt     Mark = iota
	ExactFloat        // Its double gives back what was written.
	LossyInt          // An int64 that no double holds.
	LossyWhole        // Any other whole number that none holds.
	LossyDecimal      // A fraction with more digits than its double has.
	Overflow
	Underflow
	NegativeZero
	BadText
	HighText  // A string with a character from U+E000 up, where the orders of strings can part.
	Duplicate // A member whose key came before in its object.
	Marks     // How many there are.
)

// Sighting is a value that needs a second look.
type Sighting struct {
	Node   *Node
	Double float64 // A number's nearest. For a Duplicate, the offset of the earlier value.
	At     int32
	Mark   Mark
}
