package survey

import (
	"encoding/binary"

	"github.com/typelens/typelens/internal/jsontext"
)

// A chunk of ordinary size has at most maxOccurrences. One huge record may have ten million,
// each eight times the size of its text, so the others are packed.
const maxOccurrences = 300_000

// packedOccurrences takes about two bytes for each: the id of its node, and its distance from the one before.
type packedOccurrences struct {
	varints []byte
	lastAt  int
}

func (w *walker) note(n *Node, at int, form Form, double float64) {
	if len(w.occurrences) < maxOccurrences {
		w.occurrences = append(w.occurrences, Occurrence{double, int32(at), n.ID, form})
	} else {
		w.packed.add(n, at, len(w.text)-at)
	}
}

func (p *packedOccurrences) add(n *Node, at, textLeft int) {
	if p.varints == nil {
		p.varints = make([]byte, 0, textLeft) // Nearly always enough, and pages that stay empty cost nothing.
	}
	p.varints = binary.AppendUvarint(binary.AppendUvarint(p.varints, uint64(n.ID)), uint64(at-p.lastAt))
	p.lastAt = at
}

// Occurrences yields them in batches, in the order of the text. A packed one is read again.
func (s *Survey) Occurrences(yield func([]Occurrence) bool) {
	if !yield(s.occurrences) {
		return
	}
	again, unused := walker{Survey: &Survey{text: s.text}, json: jsontext.Skipper{Text: s.text, Lenient: true}}, Node{}
	for at, rest := 0, s.packed.varints; len(rest) > 0; again.occurrences = again.occurrences[:0] {
		node, size := binary.Uvarint(rest)
		distance, moreSize := binary.Uvarint(rest[size:])
		at, rest = at+int(distance), rest[size+moreSize:]
		again.value(at, 0, &unused)
		again.occurrences[0].Node = NodeID(node)
		if !yield(again.occurrences) {
			return
		}
	}
}

// MaxExamples is how many of a path's duplicate keys are kept with their places. The rest are only counted.
const MaxExamples = 3

func (w *walker) duplicate(n *Node, earlier, at int32) {
	if n.duplicates < MaxExamples {
		n.duplicates, n.lastDuplicate = n.duplicates+1, int32(len(w.Duplicates))
		w.Duplicates = append(w.Duplicates, Duplicate{Node: n.ID, Earlier: earlier, At: at})
	}
	w.Duplicates[n.lastDuplicate].Count++
}
