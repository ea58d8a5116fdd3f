package dialects

import (
	"cmp"
	"hash/maphash"
	"math"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// A step's reason is the sentence of its own rule, after at most two notes about one operand: the step at which
// something notable first happened, and the last step that changed the value. So it does not grow with the expression.
type notes [2]*Rule

// relevance says how much an outcome's rule matters to an operation on it.
type relevance uint8

const (
	irrelevant relevance = iota
	tested               // It gave the boolean that decides a logical operator.
	converted            // It is that of a cast, a function or a division.
	unexpected           // It is Notable, mixed two types, or gave null or NaN.
	chosen               // It depends on a choice that typelens made.
)

// explained adds notes about the operands to the reason for the outcome of s. The zero Outcome stands for no operand.
func (f *frame) explained(s *step, o, a, b Outcome) Outcome {
	if f.explaining {
		o.Rule = f.explain(s, o, a, b)
	}
	return o
}

// moreNotable picks the one of two operands to pass to explained, for an operation that has many.
func (f *frame) moreNotable(first, second Outcome) Outcome {
	if f.explaining && (first.Rule == nil || second.Rule.relevanceToCaller() > first.Rule.relevanceToCaller()) {
		return second
	}
	return first
}

func (f *frame) noteChoice(outcomes ...Outcome) {
	for i := 0; i < len(outcomes) && f.choice == nil; i++ {
		f.choice = outcomes[i].Rule.Choice()
	}
}

func (f *frame) explain(s *step, o, a, b Outcome) *Rule {
	if f.onlyChoices {
		f.noteChoice(a, b, o)
		return o.Rule
	}
	own := f.ownRelevance(s, &o, &a, &b)
	isOrdinary := max(own, a.Rule.relevanceToCaller(), b.Rule.relevanceToCaller()) == irrelevant
	if o.Rule == nil || (isOrdinary && !s.isLogical()) {
		return o.Rule
	}
	operand, inherited := &a, s.relevanceOf(0, &o, &a, &b)
	if second := s.relevanceOf(1, &o, &b, &a); second > inherited {
		operand, inherited = &b, second
	}
	switch {
	case inherited == irrelevant && (own == irrelevant || o.Rule.Notable):
		return o.Rule
	case inherited == irrelevant:
		return f.dialect.annotated(annotation{rule: o.Rule, relevance: own})
	case o.Rule == operand.Rule: // A container, explained by its one computed item.
		return o.Rule
	}
	noted := annotation{rule: o.Rule, added: operand.Rule.notesForCaller(), relevance: max(own, inherited)}
	switch {
	case isNoteOnNumber(operand):
		noted.forCaller, noted.relevance = notes{cmp.Or(o.Rule.own, o.Rule)}, own
	case s.passesOn(operand.Value, o.Value, own):
		noted.forCaller = noted.added
	}
	return f.dialect.annotated(noted)
}

// passesOn reports whether s only passes on what is notable about an operand, so that later steps need not mention it.
func (s *step) passesOn(operand, result core.Value, own relevance) bool {
	switch {
	case isMissing(operand):
		return isMissing(result)
	case isBool(result):
		return isBool(operand) && s.isLogical()
	}
	return own == irrelevant && !isMissing(result)
}

// relevanceOf says how much x, the i-th operand of s, matters to its outcome o.
func (s *step) relevanceOf(i int, o, x, other *Outcome) relevance {
	relevance := x.Rule.relevanceToCaller()
	switch {
	case x.Rule == nil || relevance == chosen || (relevance == irrelevant && !isBool(x.Value)):
	case isNoteOnNumber(x) && o.Status() == Answered && ignoresDigits(o.Value, other.Value):
		return irrelevant
	case !s.isLogical():
	case !s.isDecidedBy(i, o.Value, x.Value, other.Value):
		return irrelevant
	case isBool(x.Value) && s.operands[i].isTest():
		return max(relevance, tested)
	}
	return relevance
}

// isDecidedBy reports whether x, the i-th operand of a logical operator, is a reason for its result.
func (s *step) isDecidedBy(i int, result, x, other core.Value) bool {
	switch s.op {
	case expr.Coalesce:
		return i == 0 || !core.Identical(result, other)
	case expr.And, expr.Or:
		decisive := core.Bool(s.op == expr.Or)
		if isBool(x) {
			return core.Identical(x, result)
		}
		return !core.Identical(result, decisive) || !core.Identical(other, decisive)
	default:
		return true
	}
}

// ownRelevance says how much the rule that decided s matters to an operation on its outcome.
func (f *frame) ownRelevance(s *step, o, a, b *Outcome) relevance {
	switch op := s.op; {
	case o.Status() != Answered || (s.isLogical() && !isMissing(o.Value)):
		return irrelevant
	case o.Rule != nil && o.Rule.Notable, isMissing(o.Value):
		return unexpected
	case op == expr.Negate && f.dialect.mixesTypes(o.Value, a.Value),
		op != expr.In && op != expr.Get && f.dialect.mixesTypes(a.Value, b.Value) && op.IsInfix():
		return unexpected
	case op == expr.Call, op == expr.Sum, op == expr.Divide,
		(op == expr.Cast || op == expr.Store) && !core.Identical(o.Value, a.Value):
		return converted
	}
	return irrelevant
}

func (d *Dialect) mixesTypes(a, b core.Value) bool {
	if name := d.sem.TypeName; name != nil && (a.Kind() == core.KindOpaque || b.Kind() == core.KindOpaque) {
		return name(a) != name(b)
	}
	return a.Kind() != b.Kind() && (!a.IsNumber() || !b.IsNumber())
}

func (s *step) isLogical() bool {
	return s.op == expr.Not || s.op == expr.Truthy || s.op == expr.And || s.op == expr.Or || s.op == expr.Coalesce
}

// isTest reports whether s computes its boolean, and does not just read it.
func (s *step) isTest() bool { return s.isComputed() && s.unwrapped().op != expr.Get }

func isBool(v core.Value) bool    { return v.Kind() == core.KindBool }
func isMissing(v core.Value) bool { return v.IsNull() || math.IsNaN(v.Float()) }

// isNoteOnNumber reports whether an operand is notable for how its number is held. Only the next step mentions that.
func isNoteOnNumber(o *Outcome) bool {
	isStatic := o.Rule.Notable && o.Rule.own == nil && o.Rule.Basis != FromChoice
	return isStatic && o.Value.IsNumber() && !o.Value.Has(core.HasNonFinite)
}

// ignoresDigits reports whether an operation on a number gave null, or tested it against no other number.
func ignoresDigits(result, other core.Value) bool {
	mayHoldNumber := other.IsNumber() || other.Kind() == core.KindOpaque || other.Depth() > 0
	return result.IsNull() || (isBool(result) && !mayHoldNumber)
}

func (r *Rule) relevanceToCaller() relevance {
	switch {
	case r == nil:
		return irrelevant
	case r.Basis == FromChoice:
		return chosen
	case r.Notable:
		return unexpected
	}
	return r.relevance
}

// notesForCaller returns what an operation on an outcome of r says about it.
func (r *Rule) notesForCaller() notes {
	if r.own == nil {
		return notes{r}
	}
	return r.forCaller
}

// annotation describes a copy of a rule whose reason starts with the added notes.
type annotation struct {
	rule      *Rule
	added     notes
	forCaller notes // If empty, the first note and the rule itself.
	relevance relevance
}

// ruleCache holds the last annotated rule for each hash. Runs repeat a few reasons, so most need no allocation.
type ruleCache struct {
	seed  maphash.Seed
	slots [1024]atomic.Pointer[annotatedRule]
}

type annotatedRule struct {
	annotation
	joined Rule
}

func (d *Dialect) annotated(a annotation) *Rule {
	slot := &d.cache.slots[maphash.Comparable(d.cache.seed, a)%uint64(len(d.cache.slots))]
	cached := slot.Load()
	if cached == nil || cached.annotation != a {
		cached = &annotatedRule{a, a.join()}
		slot.Store(cached)
	}
	return &cached.joined
}

// join puts first a note that the rule has already, and never drops a choice.
func (a annotation) join() Rule {
	r, added := a.rule, a.added
	own, kept := cmp.Or(r.own, r), make([]*Rule, 0, 4)
	for _, note := range [...]*Rule{r.choice, r.forCaller[0], added[0], added[1]} {
		if note != nil && note.Reason != own.Reason && !slices.Contains(kept, note) {
			kept = append(kept, note)
		}
	}
	if at := slices.IndexFunc(kept, func(note *Rule) bool { return note.Basis == FromChoice }); at >= len(added) {
		kept[len(added)-1] = kept[at]
	}
	joined := *own
	joined.own, joined.forCaller, joined.relevance = own, notes{own}, a.relevance
	for _, note := range slices.Backward(kept[:min(len(kept), len(added))]) {
		joined.prefix(note)
		joined.forCaller = notes{cmp.Or(joined.choice, note), own}
	}
	joined.forCaller = cmp.Or(a.forCaller, joined.forCaller)
	return joined
}

// declared returns the rule that r is a copy of, if the copy has no note. Then it can be compared by its address.
func (r *Rule) declared() *Rule {
	if r.own != nil && len(r.Reason) == len(r.own.Reason) {
		return r.own
	}
	return r
}

// after returns r with the note's sentence before its own.
func (r *Rule) after(note *Rule) *Rule {
	if r == nil || note == nil {
		return r
	}
	joined := *r
	joined.prefix(note)
	return &joined
}

// prefix puts a note's sentence first in a copy of a rule, unless it has that already.
func (r *Rule) prefix(note *Rule) {
	if r.Status == Unsupported || strings.Contains(r.Reason, note.Reason) {
		return
	}
	r.Reason = note.Reason + ". " + r.Reason
	if choice := note.Choice(); choice != nil {
		r.Basis, r.choice = FromChoice, choice
	}
}

// explainFilter gives the reason for a filter's test of a condition, after an earlier test that passed. The reason
// for a computed boolean is enough by itself. Any other value needs that of the test as well.
func (d *Dialect) explainFilter(test, condition Outcome, isComputed bool, earlier *Rule) Outcome {
	switch r := condition.Rule; {
	case r == nil || test.Rule == nil:
	case isComputed && isBool(condition.Value) && test.Same(condition):
		test.Rule = r
	case isComputed:
		origin := r.forCaller[0]
		if r.forCaller[1] != r.own {
			origin = cmp.Or(r.forCaller[1], origin) // The step that made the value, which was only passed on since.
		}
		test.Rule = d.annotated(annotation{rule: test.Rule, added: notes{cmp.Or(r.choice, origin), cmp.Or(r.own, r)}})
	case r.relevanceToCaller() > irrelevant && !isNoteOnNumber(&condition):
		test.Rule = d.annotated(annotation{rule: test.Rule, added: r.notesForCaller()})
	}
	if test.Rule.Choice() == nil {
		test.Rule = test.Rule.after(earlier.Choice())
	}
	return test
}
