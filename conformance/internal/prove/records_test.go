package prove_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"time"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/typeset"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/paths"
)

// This file generates records and parameters for a pair. It knows nothing of the classes: it takes
// random steps from the constants, and from the values that it has already put in the same record.

var (
	startingValues = core.MustParseJSON(`[null, true, false, 0, 0.0, 1, 4.5, -3, 9007199254740993, 1234567890123456789,
		-9223372036854775807, 1e300, "", "b", "7", "x\uffff", "x😀", [], [0.0], [6, "b"], {}, {"k": 0.0}, [{"k": 0.0}]]`)
	beyondJSON = []string{
		`nan`, `inf`, `-inf`, `bytes("")`, `bytes("Yg==")`, `bytes("YgA=")`, `bytes("NQ==")`, `datetime("1999-01-01T00:00:00Z")`,
	}
	characters = []string{"\x00", " ", "!", "0", "7", "a", "b", "c", "z", "]", "\ud7ff", "\ue000", "\uffff", "😀", "\U0010ffff"}
)

type recorder struct {
	*rand.Rand
	pair
	list      []paths.Path
	constants []core.Value
	instants  []time.Time
	recent    []core.Value // Those of the record that is being made.
}

func newRecorder(r *rand.Rand, p pair) *recorder {
	g := &recorder{Rand: r, pair: p, list: p.paths(), constants: []core.Value{core.Null()}}
	for _, side := range p.sides {
		g.collect(side.Tree)
	}
	return g
}

func (g *recorder) collect(n *expr.Node) {
	if n.Op() == expr.Literal {
		g.collectValue(n.Value())
	}
	for i := 0; i < n.Len() && (i == 0 || n.Op() != expr.Get); i++ {
		g.collect(n.Arg(i))
	}
}

func (g *recorder) collectValue(v core.Value) {
	if at, err := time.Parse(time.RFC3339, v.Text()); err == nil {
		g.instants = append(g.instants, at)
	}
	if !v.Has(core.HasBytes | core.HasNonFinite) {
		g.constants = append(g.constants, v)
	}
	for item := range v.Items() {
		g.collectValue(item)
	}
}

// input returns false if what it made does not meet the assumptions.
func (g *recorder) input() (in ask.Input, ok bool) {
	in, g.recent = ask.Input{Record: core.Object(), Parameters: map[string]*expr.Node{}}, g.recent[:0]
	for i, path := range g.list {
		switch {
		case path.Node.Op() == expr.Record:
			in.Record = g.object(i)
		case path.Parent == paths.NoParent:
			in.Parameters[path.Node.Name()] = g.parameter(i)
		}
	}
	return in, g.assumed == nil || !slices.ContainsFunc(g.list, func(path paths.Path) bool {
		return g.assumed.Of(path.Node)&typeset.At(in, path.Node) == 0
	})
}

func (g *recorder) parameter(name int) *expr.Node {
	switch {
	case g.assumed.Of(g.list[name].Node)&^typeset.JSON == 0 || g.IntN(4) > 0:
		return expr.NewLiteral(g.valueOf(name))
	case g.instants == nil || g.IntN(4) == 0:
		return expr.MustParse(pick(g.Rand, beyondJSON))
	}
	step := pick(g.Rand, []time.Duration{time.Millisecond, 450 * time.Millisecond, time.Second, time.Hour})
	at := pick(g.Rand, g.instants).Add(step * time.Duration(g.IntN(5)-2))
	return expr.New(expr.Datetime, expr.NewLiteral(core.String(at.UTC().Format(time.RFC3339Nano))))
}

// valueOf returns a value for a name: most often a container of its parts, if it has any.
func (g *recorder) valueOf(name int) (v core.Value) {
	isPart := func(kind core.Kind) func(paths.Path) bool {
		return func(part paths.Path) bool { return part.Parent == name && part.Key.Kind() == kind }
	}
	types := g.assumed.Of(g.list[name].Node)
	for range 30 {
		switch {
		case slices.ContainsFunc(g.list, isPart(core.KindString)) && g.IntN(4) > 0:
			v = g.object(name)
		case slices.ContainsFunc(g.list, isPart(core.KindInt)) && g.IntN(3) > 0:
			v = g.array(name)
		default:
			v = g.value()
		}
		if types == typeset.All || types&typeset.Of(expr.NewLiteral(v)) != 0 {
			break
		}
	}
	g.recent = append(g.recent, v)
	return v
}

func (g *recorder) object(name int) core.Value {
	var members []core.Member
	for i, part := range g.list {
		if part.Parent == name && part.Key.Kind() == core.KindString && isOrdinary(part.Key.Text()) && g.IntN(12) > 0 {
			members = append(members, core.Member{Key: part.Key.Text(), Value: g.valueOf(i)})
		}
	}
	if g.IntN(4) == 0 {
		members = append(members, core.Member{Key: pick(g.Rand, []string{"0", "z"}), Value: g.value()})
	}
	return core.Object(members...)
}

func isOrdinary(key string) bool { return key != "" && strconv.CanBackquote(key) }

func (g *recorder) array(name int) core.Value {
	items := g.items()
	for i, part := range g.list {
		if part.Parent == name && part.Key.Kind() == core.KindInt {
			if at, isPresent := paths.Position(core.Array(items...), part.Key); isPresent {
				items[at] = g.valueOf(i)
			}
		}
	}
	return core.Array(items...)
}

func (g *recorder) items() []core.Value {
	items := make([]core.Value, g.IntN(5))
	for i := range items {
		if items[i] = g.start(); g.IntN(3) == 0 {
			items[i] = g.near(items[i])
		}
	}
	return items
}

func (g *recorder) start() core.Value {
	switch choice := g.IntN(8); {
	case choice < 3 && len(g.recent) > 0:
		return pick(g.Rand, g.recent)
	case choice < 6:
		return pick(g.Rand, g.constants)
	}
	return startingValues.Item(g.IntN(startingValues.Len()))
}

func (g *recorder) value() core.Value {
	if g.IntN(8) == 0 {
		return core.Array(g.items()...)
	}
	v := g.start()
	for g.IntN(2) == 0 {
		v = g.near(v)
	}
	return v
}

// near returns a neighbour of v, or what some language might convert it to.
func (g *recorder) near(v core.Value) core.Value {
	switch choice := g.IntN(14); {
	case choice == 0:
		return core.Array(v)
	case choice == 1:
		return core.Object(core.Member{Key: "k", Value: v})
	case choice == 2 && v.Kind() != core.KindString:
		return core.String(compact(v))
	case v.IsNumber():
		return g.nearNumber(v)
	case v.Kind() == core.KindString:
		return g.nearString(v.Text())
	case v.Kind() == core.KindArray:
		return core.Array(nearList(g, v.AppendItems(nil), g.start(), g.near)...)
	case v.Kind() == core.KindObject:
		return g.nearObject(v)
	}
	return pick(g.Rand, []core.Value{core.Int(0), core.Int(1), core.Float(1), core.Bool(!v.Bool())})
}

func compact(v core.Value) string {
	text, _ := v.MarshalJSON()
	return string(text)
}

func (g *recorder) nearNumber(v core.Value) core.Value {
	f, whole := v.Float(), v.Int()
	if v.Kind() == core.KindFloat && math.Abs(f) < 1<<63 {
		whole = int64(f)
	}
	sign := g.IntN(2)*2 - 1
	near := pick(g.Rand, []core.Value{
		core.Float(f), core.Float(-f), core.Int(whole), core.Int(whole + int64(sign)), core.Int(whole + int64(sign*g.IntN(40))),
		core.Float(math.Nextafter(f, math.Inf(sign))), core.Float(f + float64(sign)), core.Float(f + float64(sign)*g.Float64()),
	})
	if near.Has(core.HasNonFinite) {
		return v
	}
	return near
}

func (g *recorder) nearString(text string) core.Value {
	if spelled, err := core.ParseJSON(text); err == nil && !spelled.Has(core.HasNonFinite) && g.IntN(2) == 0 {
		return spelled
	}
	next := func(r rune) rune { return r + rune(g.IntN(3)-1) } // One that is not valid becomes U+FFFD.
	return core.String(string(nearList(g, []rune(text), []rune(pick(g.Rand, characters))[0], next)))
}

func (g *recorder) nearObject(v core.Value) core.Value {
	var members []core.Member
	for key, value := range v.Members() {
		members = append(members, core.Member{Key: key, Value: value})
	}
	extra := core.Member{Key: pick(g.Rand, []string{"0", "k", "m", "z", "length"}), Value: g.start()}
	near := core.Object(nearList(g, members, extra, func(m core.Member) core.Member {
		return core.Member{Key: m.Key, Value: g.near(m.Value)}
	})...)
	if near.Has(core.HasDuplicateKey) {
		return v
	}
	return near
}

// nearList adds an item to a list, drops or changes one, or reverses it.
func nearList[T any](g *recorder, list []T, extra T, change func(T) T) []T {
	switch choice := g.IntN(8); {
	case choice < 3 || len(list) == 0:
		return append(list, extra)
	case choice == 3:
		return list[:len(list)-1]
	case choice == 4:
		slices.Reverse(list)
	default:
		at := g.IntN(len(list))
		list[at] = change(list[at])
	}
	return list
}
