package survey

import (
	"hash/maphash"

	"github.com/typelens/typelens/internal/jsontext"
)

// walker notes each value in the node of its path. Its methods take an offset and return the next, as its
// skipper's do. If the text is malformed, the chunk reports the fault.
type walker struct {
	*Survey
	json jsontext.Skipper
}

// value is given an offset with no whitespace at it.
func (w *walker) value(at, depth int, n *Node) int {
	if at == len(w.text) {
		return jsontext.Malformed
	}
	switch w.text[at] {
	case '"':
		n.saw(String, at)
		end, traits := w.json.String(at)
		if traits != 0 {
			w.noteText(n, at, traits)
		}
		return end
	case '{':
		object := n.openObject(at)
		end := w.json.Members(at, depth, jsontext.AllKeys, func(key jsontext.Key, at int) int {
			member := *object.guess
			if member != nil && key.Traits == 0 && member.lastObject != object.start+1 && member.Key == key.Text {
				object.count(member, at)
			} else {
				member = w.enter(&object, w.field(n, key.Text), key, at)
			}
			return w.value(at, depth+1, member)
		})
		object.close()
		return end
	case '[':
		n.saw(Array, at)
		return w.json.Elements(at, depth, func(at int) int { return w.value(at, depth+1, w.child(&n.Elements)) })
	case 't', 'f':
		n.saw(Bool, at)
	case 'n':
		n.saw(Null, at)
	default:
		return w.number(at, n)
	}
	return w.json.Value(at, depth)
}

func (w *walker) number(at int, n *Node) int {
	number, end, fault := jsontext.ScanNumber(w.text, at)
	switch {
	case fault != nil: // NaN or an infinity, if it is valid at all.
		n.saw(Float, at)
		w.note(n, at, Form{Mark: NonFinite}, 0)
		return w.json.Value(at, 0)
	case number.IsInt:
		n.saw(Int, at)
		w.note(n, at, Form{markInt(w.text[at:end], number.Int), true}, float64(number.Int))
	default:
		n.saw(Float, at)
		w.note(n, at, Form{Mark: markFloat(w.text[at:end], number.Float)}, number.Float)
	}
	return end
}

func (w *walker) noteText(n *Node, at int, traits jsontext.Traits) {
	switch {
	case traits&jsontext.InvalidUTF8 != 0:
		w.note(n, at, Form{Mark: NotUTF8}, 0)
	case traits&jsontext.LoneSurrogate != 0:
		w.note(n, at, Form{Mark: LoneSurrogate}, 0)
	default:
		w.note(n, at, Form{Mark: HighText}, 0)
	}
}

// openObject is the state of one object as it is walked.
type openObject struct {
	node     *Node
	start    int32
	guess    **Node           // Where the next member's node is likely to be.
	constant int              // How many of its keys every object has had.
	others   map[uint32]int32 // The offsets of the keys that have no node of their own, by hash. They may be millions.
}

func (n *Node) openObject(start int) openObject {
	n.saw(Object, start)
	return openObject{node: n, start: int32(start), guess: &n.firstField}
}

func (o *openObject) close() {
	if o.constant < len(o.node.everywhere) {
		o.node.noteAbsences(o.start)
	}
}

// count counts a member whose key has a node of its own, and has not come before in this object.
func (o *openObject) count(n *Node, at int) {
	n.Present++
	if n.AbsentAt == 0 {
		o.constant++
	}
	n.lastObject, n.lastValue, o.guess = o.start+1, int32(at), &n.nextField
}

// enter counts any member, and returns the node for its value. The node given is the key's own, or nil if it has none.
func (w *walker) enter(o *openObject, n *Node, key jsontext.Key, at int) *Node {
	switch {
	case n == nil:
		n = w.child(&o.node.Rest)
		w.enterOther(o, n, key, int32(at))
	case n.lastObject == o.start+1:
		w.duplicate(n, n.lastValue, int32(at))
		n.lastValue = int32(at)
	default:
		*o.guess = n
		o.count(n, at)
	}
	if key.Traits&(jsontext.InvalidUTF8|jsontext.LoneSurrogate) != 0 {
		w.noteText(n, key.At, key.Traits)
	}
	return n
}

var keySeed = maphash.MakeSeed()

// enterOther remembers a key that has no node of its own, and notes if it is a duplicate.
func (w *walker) enterOther(o *openObject, rest *Node, key jsontext.Key, at int32) {
	if o.others == nil {
		o.others = map[uint32]int32{}
	}
	slot := uint32(maphash.String(keySeed, key.Text))
	for ; o.others[slot] != 0; slot++ {
		keyAt := int(o.others[slot])
		if end, _ := w.json.String(keyAt); jsontext.Unquote(w.text[keyAt:end]) == key.Text {
			colon := jsontext.SkipSpace(w.text, end)
			w.duplicate(rest, int32(jsontext.SkipSpace(w.text, colon+1)), at)
			break
		}
	}
	o.others[slot] = int32(key.At)
}
