// Package survey parses one chunk of records, and notes by path what an audit
// may need. It keeps offsets into the text, not values, so that it allocates little.
package survey

import (
	"slices"
	"sync"

	"github.com/typelens/typelens/internal/jsontext"
	"github.com/typelens/typelens/internal/records"
)

// Survey is what one chunk holds.
type Survey struct {
	Root   *Node
	Others *Node // Stands for every path past the bound on their number, if any was.
	Nodes  int   // How many there are.

	HasValues bool // Whether there was more to audit than the empty arrays that a path may select.

	Duplicates  []Duplicate
	occurrences []Occurrence
	packed      packedOccurrences

	text    string   // What the offsets are into: the chunk's text, or what a query gave in each record.
	starts  []int32  // The offset of each record.
	origins []origin // For each record, under a query.
}

// Occurrence is a value that may be part of a finding. It has no pointer, so the garbage collector skips the many.
type Occurrence struct {
	Double float64 // The nearest, for a number.
	At     int32
	Node   NodeID
	Form
}

// Form is what is special about a noted value. A dialect treats the values of one form alike.
type Form struct {
	Mark  Mark
	IsInt bool // Whether it is a number that reads as an int64.
}

// Mark is why a value was noted.
type Mark uint8

// The marks. Every number is noted, since any may turn out to equal another.
// Those before Overflow are numbers in range. Among them, whole numbers come first.
const (
	Exact              Mark = iota // A number that its double gives back.
	LossyWhole                     // A whole number that no double holds.
	Reprinted                      // A whole number that a double holds, but prints with other digits.
	MisreadWhole                   // A whole number that is Misread.
	LossyFraction                  // A fraction with more digits than its double has.
	Misread                        // A float that would be exact, but that an inexact reader turns into another double.
	MisreadExtraDigits             // A fraction that is both Misread and ExtraDigits.
	ExtraDigits                    // A fraction that its double gives back, though not as its shortest form.
	Overflow
	Underflow
	NonFinite // NaN or an infinity, as a word.
	NegativeZero
	NotUTF8
	LoneSurrogate
	HighText // A string with a character from U+E000 up, where the orders of strings can differ.
)

// Duplicate is a member whose key came before in its object. The offsets are of the two values.
type Duplicate struct {
	Node        NodeID
	Earlier, At int32
	Count       int32 // How many it stands for: itself, and later ones at its path.
}

var pool = sync.Pool{New: func() any { return new(Survey) }}

// Of surveys what a path selects in each record of a chunk. The survey of a broken chunk means nothing.
func Of(chunk *records.Chunk, path records.Path) *Survey {
	s := pool.Get().(*Survey)
	w := &walker{Survey: s, json: jsontext.Skipper{Text: chunk.Text, Lenient: true}}
	s.Root, s.text = w.newNode(), chunk.Text
	if path.IsZero() {
		s.HasValues = true
		chunk.Walk(w.wholeRecord)
	} else {
		chunk.Select((&selection{walker: w, chunk: chunk, path: path}).record)
	}
	chunk.Held = len(s.occurrences) + len(s.Duplicates)
	return s
}

func (w *walker) wholeRecord(start, depth int) int {
	w.starts = append(w.starts, int32(start))
	return w.value(start, depth, w.Root)
}

// Release gives s's memory to a later survey.
func (s *Survey) Release() {
	*s = Survey{occurrences: s.occurrences[:0], starts: s.starts[:0]}
	pool.Put(s)
}

// Place returns the record, from 0 within the chunk, that a value is in, and the value's offset into the chunk.
func (s *Survey) Place(at int32) (record, offset int) {
	after, _ := slices.BinarySearch(s.starts, at+1)
	record = after - 1
	if s.origins == nil {
		return record, int(at)
	}
	from := s.origins[record]
	return record, from.recordAt + from.match.Origin(int(at-s.starts[record]))
}

// Scalar returns the text of the scalar at an offset, and "[]" or "{}" for a container.
func (s *Survey) Scalar(at int32) string {
	switch s.text[at] {
	case '[':
		return "[]"
	case '{':
		return "{}"
	}
	return s.text[at:jsontext.Skip(s.text, int(at))]
}
