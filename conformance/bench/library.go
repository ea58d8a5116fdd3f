package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/itchyny/gojq"
	"github.com/klauspost/compress/zstd"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
)

// The sinks keep the compiler from dropping the work.
var (
	ourSink  bool //nolint:unused // It is only written.
	peerSink int  //nolint:unused // Likewise.
)

// inEachDialect times the shipped editions, since only they all have objects.
func inEachDialect(job func(d *dialects.Dialect) work) (ours []contender) {
	for _, d := range builtin.Shipped() {
		ours = append(ours, contender{d.Info().Language, job(d)})
	}
	return ours
}

// samples holds the same values for us and for gojq.
type samples struct {
	ours  []core.Value
	peers []any
}

func (s *samples) add(x any) {
	v, err := core.FromAny(x)
	check(err)
	s.ours, s.peers = append(s.ours, v), append(s.peers, x)
}

func generate(count int, next func(random *rand.Rand) any) (s samples) {
	random := rand.New(rand.NewPCG(1, 1))
	for range count {
		s.add(next(random))
	}
	return s
}

var scalarTypes = []struct {
	name string
	next func(*rand.Rand) any
}{
	{"ints", func(r *rand.Rand) any { return r.IntN(1_000_000) }},
	{"floats", func(r *rand.Rand) any { return r.Float64() * 1000 }},
	{"strings", func(r *rand.Rand) any { return fmt.Sprintf("user-%d", r.IntN(1_000_000)) }},
}

// window is how many values the loops go round. It is a power of two.
const window = 256

// comparing compares each value with the next, as gojq does.
func (s samples) comparing(n int) {
	for i := range n {
		peerSink = gojq.Compare(s.peers[i%window], s.peers[i%window+1])
	}
}

func (s samples) equality(d *dialects.Dialect) work {
	return func(n int) {
		for i := range n {
			v, _ := d.Equal(s.ours[i%window], s.ours[i%window+1])
			ourSink = v.Bool()
		}
	}
}

func scalars() {
	for _, t := range scalarTypes {
		s := generate(window+1, t.next)
		row("`Equal` on "+t.name, "`gojq.Compare`", s.comparing, inEachDialect(s.equality)...)
		row("`Less` on "+t.name, "`gojq.Compare`", s.comparing, inEachDialect(func(d *dialects.Dialect) work {
			return func(n int) {
				for i := range n {
					v, _ := d.Less(s.ours[i%window], s.ours[i%window+1])
					ourSink = v.Bool()
				}
			}
		})...)
		row("`Compare` on "+t.name, "`gojq.Compare`", s.comparing, inEachDialect(func(d *dialects.Dialect) work {
			return func(n int) {
				for i := range n {
					peerSink = d.Compare(s.ours[i%window], s.ours[i%window+1])
				}
			}
		})...)
	}
	s := generate(window+1, scalarTypes[0].next)
	row("Arithmetic: + - * / on ints", "", nil, inEachDialect(func(d *dialects.Dialect) work {
		ops := [4]expr.Op{expr.Add, expr.Subtract, expr.Multiply, expr.Divide}
		return func(n int) {
			for i := range n {
				v, _ := d.Apply(ops[i%4], s.ours[i%window], s.ours[i%window+1])
				ourSink = v.IsNumber()
			}
		}
	})...)
}

// documents compares equal documents, each parsed by itself, with their keys in two orders.
func documents() {
	const address = `{"street": "1 Main St", "city": "Oslo", "zip": "0150", ` +
		`"lat": 59.91, "lon": 10.75, "verified": true}`
	texts := []string{
		`{"id": 12345, "name": "Pen", "active": true, "score": 9.5, ` +
			`"tags": ["a", "b", "c"], "address": ` + address + `}`,
		`{"address": ` + address + `, "tags": ["a", "b", "c"], "score": 9.5, ` +
			`"active": true, "name": "Pen", "id": 12345}`,
	}
	var s samples
	for i := range window + 1 {
		var decoded any
		check(json.Unmarshal([]byte(texts[i%2]), &decoded))
		s.ours, s.peers = append(s.ours, core.MustParseJSON(strings.Clone(texts[i%2]))), append(s.peers, decoded)
	}
	row("`Equal` on six-field nested documents", "`gojq.Compare`", s.comparing, inEachDialect(s.equality)...)
}

func sorting() {
	for _, t := range scalarTypes {
		s := generate(100_000, t.next)
		list := core.Array(s.ours...)
		row("Sorting 100,000 "+t.name, "`slices.SortStableFunc` with `gojq.Compare`", func(n int) {
			for range n {
				slices.SortStableFunc(slices.Clone(s.peers), gojq.Compare)
			}
		}, inEachDialect(func(d *dialects.Dialect) work {
			return func(n int) {
				for range n {
					_, err := d.Apply(expr.Sort, list)
					check(err)
				}
			}
		})...)
	}
}

// realDocuments returns the JSON files that Go tests its own package on, by name.
func realDocuments() map[string][]byte {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	check(err)
	const pattern = "src/encoding/json/internal/jsontest/testdata/*.json.zst"
	paths, err := filepath.Glob(filepath.Join(strings.TrimSpace(string(root)), pattern))
	check(err)
	decoder, err := zstd.NewReader(nil)
	check(err)
	defer decoder.Close()
	texts := map[string][]byte{}
	for _, path := range paths {
		packed, err := os.ReadFile(path)
		check(err)
		texts[strings.TrimSuffix(filepath.Base(path), ".json.zst")], err = decoder.DecodeAll(packed, nil)
		check(err)
	}
	return texts
}

func parsing() {
	texts := realDocuments()
	for _, name := range slices.Sorted(maps.Keys(texts)) {
		parsingRow(name, texts[name])
	}
}

func parsingRow(name string, texts ...[]byte) {
	row("JSON to values: "+name, "`encoding/json` into `any`", func(n int) {
		for i := range n {
			var decoded any
			check(json.Unmarshal(texts[i%len(texts)], &decoded))
		}
	}, contender{run: func(n int) {
		for i := range n {
			// The copy is timed, as the peer starts from bytes too.
			_, err := core.ParseJSON(string(texts[i%len(texts)]))
			check(err)
		}
	}})
}
