// Package survey parses one chunk of records, and notes by path what an audit
// may need. It keeps offsets into the text, not values, so that it allocates little.
package survey

import (
	"math/bits"
	"slices"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/tidwall/gjson"

	"github.com/typelens/typelens/conformance/audit/internal/split"
	"github.com/typelens/typelens/internal/jsontext"
)

// Survey is what one chunk holds.
type Survey struct {
	Chunk    split.Chunk
	Text     string // What the offsets are into: the chunk's text, or what a path selected from it.
	Root     *Node
	Beyond   *Node // Stands for every path past the bound on their number, if any was.
	Records  int
	Skipped  int
	Flaws    []jsontext.Fault // By offset into the chunk's text. Except among Lines, the first ends the survey.
	Newlines int
	LastLine int // The characters after the last of them.

	Sightings []Sighting
	segments  []segment
	lineEnds  []int32 // Made when first needed.
}

// segment ties a stretch of Survey.Text to its record.
type segment struct {
	at, origin, record int32
	exact              bool // Whether the stretch is a copy of the chunk's text from origin on.
}

var pool sync.Pool

// Of surveys a chunk, or what a gjson path selects in each of its records.
func Of(chunk split.Chunk, path string) *Survey {
	s, _ := pool.Get().(*Survey)
	if s == nil {
		s = new(Survey)
	}
	*s = Survey{Chunk: chunk, Text: chunk.Text, Root: new(Node), Sightings: s.Sightings[:0], segments: s.segments[:0], lineEnds: s.lineEnds[:0]}
	lastLine := chunk.Text
	if s.Newlines = strings.Count(chunk.Text, "\n"); s.Newlines > 0 {
		lastLine = lastLine[strings.LastIndexByte(lastLine, '\n')+1:]
	}
	s.LastLine = characters(lastLine)

	w := &walker{Survey: s, text: chunk.Text}
	var selected []byte
	take := func(start int) int {
		s.segments = append(s.segments, segment{int32(start), int32(start), int32(s.Records), true})
		return w.value(start, 0, s.Root)
	}
	if path != "" {
		take = func(start int) int {
			end := w.value(start, 0, nil)
			if end != failed {
				selected = s.appendSelection(selected, start, end, path)
			}
			return end
		}
	}
	w.records(func(start int) int {
		end := take(start)
		s.Records++
		return end
	})
	if path != "" && (len(s.Flaws) == 0 || chunk.Mode == split.Lines) {
		s.Text = string(selected)
		w.text = s.Text
		w.values(0, func(start int) int { return w.value(start, 0, s.Root) })
	}
	return s
}

func (s *Survey) appendSelection(selected []byte, start, end int, path string) []byte {
	record := s.Chunk.Text[start:end]
	match := gjson.Get(record, path)
	raw := strings.TrimSpace(match.Raw)
	check := walker{text: raw} // A path can build text of its own, which need not be JSON.
	if raw == "" || len(selected)+len(raw) > split.MaxRecord || check.value(0, 0, nil) != len(raw) {
		return selected
	}
	part := segment{at: int32(len(selected)), origin: int32(start), record: int32(s.Records)}
	if match.Index < len(record) && strings.HasPrefix(record[match.Index:], raw) {
		part.origin, part.exact = int32(start+match.Index), true
	}
	s.segments = append(s.segments, part)
	// A path with # gathers an array, and gjson says where each element came from.
	for at, i := 0, 0; !part.exact && i < len(match.Indexes) && strings.ContainsAny(raw[at:at+1], "[,"); i++ {
		first := jsontext.SkipSpace(raw, at+1)
		past := check.value(first, 0, nil)
		if from := match.Indexes[i]; past == failed || past == len(raw) || from >= len(record) || !strings.HasPrefix(record[from:], raw[first:past]) {
			break
		}
		s.segments = append(s.segments, segment{part.at + int32(first), int32(start + match.Indexes[i]), part.record, true})
		at = jsontext.SkipSpace(raw, past)
	}
	return append(append(selected, raw...), '\n')
}

// IsBroken reports whether a chunk that is cut short is malformed before the cut can be the reason.
func IsBroken(chunk split.Chunk) bool {
	const longestToken = len(`\ud83d\ude00`)
	w := &walker{Survey: &Survey{Chunk: chunk}, text: chunk.Text}
	w.records(func(start int) int { return w.value(start, 0, nil) })
	return len(w.Flaws) > 0 && w.stoppedAt < len(chunk.Text)-longestToken
}

// Release gives s's memory to a later survey.
func (s *Survey) Release() {
	*s = Survey{Sightings: s.Sightings, segments: s.segments, lineEnds: s.lineEnds}
	pool.Put(s)
}

// Place returns the record and the line of an offset into Text. Both count from 0, within the chunk.
func (s *Survey) Place(at int32) (record, line int) {
	part := s.segments[sort.Search(len(s.segments), func(i int) bool { return s.segments[i].at > at })-1]
	origin := part.origin
	if part.exact {
		origin += at - part.at
	}
	for from := 0; len(s.lineEnds) < s.Newlines; {
		from += strings.IndexByte(s.Chunk.Text[from:], '\n') + 1
		s.lineEnds = append(s.lineEnds, int32(from-1))
	}
	line, _ = slices.BinarySearch(s.lineEnds, origin)
	return int(part.record), line
}

// Scalar returns the text of the scalar at an offset, and "[]" or "{}" for a container.
func (s *Survey) Scalar(at int32) string {
	switch s.Text[at] {
	case '[':
		return "[]"
	case '{':
		return "{}"
	}
	w := walker{text: s.Text}
	return s.Text[at:w.value(int(at), 0, nil)]
}

// characters counts the bytes that start one, eight at a time.
func characters(text string) int {
	const highs = 0x8080808080808080
	count := 0
	for ; len(text) >= 8; text = text[8:] {
		w := jsontext.Word(text)
		count += 8 - bits.OnesCount64(w&^(w<<1)&highs)
	}
	for i := range len(text) {
		if utf8.RuneStart(text[i]) {
			count++
		}
	}
	return count
}
