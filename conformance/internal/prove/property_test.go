package prove_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/classes"
	"github.com/typelens/typelens/conformance/internal/prove"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/conformance/internal/typeset"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/paths"
)

var (
	seed      = flag.Uint64("seed", 1, "the seed of the generated pairs")
	pairCount = flag.Int("pairs", 400, "how many pairs to generate")

	allDialects = append(builtin.All(), builtin.Familiar()...)
)

const (
	recordsIfProved = 2000
	recordsIfNot    = 400
)

// trial holds the prover to generated records.
type trial struct {
	*testing.T
	tamper func(*classes.Partition) // If not nil, it changes the representatives.

	records int
}

// prove drops the pair's assumptions if they contradict each other.
func (t *trial) prove(p *pair) *prove.Proof {
	partition, err := classes.Of(p.assumed, p.sides...)
	if err != nil {
		p.assumed = nil
		partition, err = classes.Of(nil, p.sides...)
	}
	if err != nil {
		t.Fatalf("%v: %v", p, err)
	}
	if t.tamper != nil {
		t.tamper(partition)
	}
	proof, err := prove.RunOver(t.Context(), partition, prove.Same)
	if err != nil {
		t.Fatalf("%v: %v", p, err)
	}
	return proof
}

// oversight is a record that no case of a proof stands for. Its zero value is none.
type oversight struct {
	text    string
	isBreak bool
}

// check evaluates each side whole on generated records. If they differ on one, some case of the same types must break or
// be uncovered, so that neither the pair nor a box around that record is proved. For filters that goes for every verdict.
func (t *trial) check(r *rand.Rand, p pair, proof *prove.Proof) (found oversight) {
	if !proof.HasVerdicts() {
		return found
	}
	count, isFilter := recordsIfNot, p.sides[0].Tree.Op() == expr.Keeps
	if proof.IsProved() {
		count = recordsIfProved
	}
	inputs := inputsFor(r, p, count)
	a, b := t.outcomes(p.sides[0], inputs), t.outcomes(p.sides[1], inputs)
	isChecked := map[string]bool{}
	for i, in := range inputs {
		if !a[i][0].CanAsk() || !b[i][0].CanAsk() {
			continue
		}
		t.records++
		verdict := prove.Same([]dialects.Outcome{a[i][0].Outcome, b[i][0].Outcome})
		if verdict != prove.Breaks && (!isFilter || found.text != "") {
			continue
		}
		box, key := prove.Box{}, []rune{rune(verdict)}
		for position, name := range proof.Space {
			box[position] = typeset.At(in, name.Node)
			key = append(key, rune(box[position]))
		}
		if !isChecked[string(key)] && proof.Count(verdict|prove.Uncovered, box) == 0 {
			found.text = fmt.Sprintf("%v with %v gives %v and %v", in.Record, in.Parameters, a[i][0], b[i][0])
			if found.isBreak = verdict == prove.Breaks; found.isBreak {
				break
			}
		}
		isChecked[string(key)] = true
	}
	return found
}

func (t *trial) outcomes(side search.Side, inputs []ask.Input) ask.Table {
	table, err := ask.Prepare(side.Tree, side.Answerer).On(t.Context(), inputs)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func inputsFor(r *rand.Rand, p pair, count int) (inputs []ask.Input) {
	g := newRecorder(r, p)
	hasGenji := slices.ContainsFunc(p.sides, func(side search.Side) bool { return side.Answerer.Info().Language == "Genji" })
	for tries := 0; len(inputs) < count && tries < 3*count; tries++ {
		in, isAllowed := g.input()
		isLeftOut := func(path paths.Path) bool { return isMinusZero(in, path.Node) }
		if isAllowed && (!hasGenji || !slices.ContainsFunc(g.list, isLeftOut)) {
			inputs = append(inputs, in)
		}
	}
	return inputs
}

// isMinusZero is for the one value that a proof leaves out, as Genji reads it by a choice of typelens's.
func isMinusZero(in ask.Input, path *expr.Node) bool {
	root, keys := paths.Split(path)
	v := in.Record
	if root.Op() == expr.Parameter {
		v = in.Parameters[root.Name()].Value()
	}
	v, _ = paths.Follow(v, keys)
	return keys != nil && v.Float() == 0 && math.Signbit(v.Float())
}

// TestProofsHoldOnGeneratedRecords goes further with, for instance, -seed 2 -pairs 20000.
func TestProofsHoldOnGeneratedRecords(t *testing.T) {
	t.Parallel()
	run, proved, provedIn := trial{T: t}, 0, map[dialects.Answerer]int{}
	for i := range *pairCount {
		r := rand.New(rand.NewPCG(*seed, uint64(i)))
		p := newPair(r, allDialects, allDialects, 1+i%2)
		proof := run.prove(&p)
		if found := run.check(r, p, proof); found.text != "" {
			t.Errorf("%v: %s, and no case stands for that", p, found.text)
		}
		if proof.IsProved() {
			provedIn[p.sides[0].Answerer]++
			proved++
		}
	}
	t.Logf("%d of %d pairs are proved, and %d records were evaluated", proved, *pairCount, run.records)
	for _, d := range allDialects {
		if least := *pairCount / len(allDialects) / 6; provedIn[d] < least {
			t.Errorf("%v: %d pairs are proved, want at least %d", d, provedIn[d], least)
		}
	}
}
