package survey

import (
	"slices"
	"strings"
)

// Class is a JSON type, with ints and floats as two.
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

// IsContainer reports whether c is Array or Object.
func (c Class) IsContainer() bool { return c == Array || c == Object }

// NodeID numbers the nodes of one survey, from 0.
type NodeID uint16

// Node is what a chunk has at one path.
type Node struct {
	ID     NodeID
	Counts [Classes]int32
	First  [Classes]int32 // The offset of the first value of each class.

	Elements *Node   // What its arrays hold.
	Fields   []*Node // Its objects' members, in the order that they were first seen.
	Rest     *Node   // The members past the bounds on Fields.
	IDKeys   int     // How many of Fields have a key that looks like an id.
	// Overflowed says that a key went to Rest for lack of room, and not for being one of many ids.
	Overflowed bool

	Key      string
	Present  int32 // How many of its parent's objects have it.
	AbsentAt int32 // One past the offset of the first of them that lacks it, or 0.

	byKey      map[string]*Node
	everywhere []*Node // The fields that no object has lacked yet.
	firstField *Node   // The member that came first last time,
	nextField  *Node   // and the one that followed this one. They are nearly always right again.
	lastObject int32   // One past the offset of the last object that had it,
	lastValue  int32   // and the offset of its value there.

	duplicates    int32 // How many of Survey.Duplicates are its own,
	lastDuplicate int32 // and the index of the last.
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

// HasRoomForKey reports whether an object's path may have one more key, given the number of all paths and its bound.
// A large object cannot take the second half of the paths, which its * and the other objects need.
// The first object at a path is not held to MaxKeys, so that all the columns of a wide table are fields.
func HasRoomForKey(isFirstObject bool, keys, paths, maxPaths int) bool {
	return paths < maxPaths && (isFirstObject || keys < MaxKeys) && (keys < MaxKeys/10 || paths < maxPaths/2)
}

// LooksLikeID reports whether a key is all digits, or is long and hexadecimal, as a UUID is.
func LooksLikeID(key string) bool {
	const digits = "0123456789"
	isNumber := strings.Trim(key, digits) == ""
	isLongHex := len(key) >= 12 && strings.Trim(key, digits+"abcdefABCDEF-") == ""
	return (isNumber || isLongHex) && strings.ContainsAny(key, digits)
}

// child returns the node in a slot, and creates it if needed.
func (w *walker) child(slot **Node) *Node {
	if *slot == nil {
		*slot = w.newNode()
	}
	return *slot
}

func (w *walker) newNode() *Node {
	if w.Others != nil {
		return w.Others
	}
	n := &Node{ID: NodeID(w.Nodes)}
	if w.Nodes++; w.Nodes > maxNodes {
		w.Others, n.Elements, n.Rest = n, n, n
	}
	return n
}

// field returns the node for a key, or nil if there is no room for one of its own.
func (w *walker) field(parent *Node, key string) *Node {
	if known := parent.byKey[key]; known != nil {
		return known
	}
	isID := LooksLikeID(key)
	if isID && parent.IDKeys > MaxIDKeys {
		return nil
	}
	if !HasRoomForKey(parent.Counts[Object] == 1, len(parent.Fields), w.Nodes, maxNodes) {
		parent.Overflowed = true
		return nil
	}
	n := w.newNode()
	n.Key = key
	if parent.Counts[Object] > 1 {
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
	parent.byKey[key] = n
	parent.Fields = append(parent.Fields, n)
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
