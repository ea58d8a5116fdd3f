package filter

import (
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/typelens/typelens/conformance/internal/cause"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// levelsExplained is how far down a condition a cause is looked for. It keeps the work on a row linear.
const levelsExplained = 32

// disputedRow is one on which the dialects part.
type disputedRow struct {
	value core.Value
	at    spot
}

// pattern is the rows on which the dialects part at the same steps, by the same rules. One cause does for them all.
type pattern struct {
	first disputedRow
	count int
}

// patternsOf returns the patterns in the order of their first rows.
func (f *Filter) patternsOf(ctx context.Context, rows []disputedRow) (patterns []*pattern, err error) {
	const batch = 256
	byKey, keys := map[string]*pattern{}, make([][]byte, min(len(rows), batch))
	for some := range slices.Chunk(rows, batch) {
		open := make([]visit, len(some))
		for i, row := range some {
			keys[i] = keys[i][:0]
			open[i] = visit{row: row.value, key: &keys[i]}
		}
		if err := f.keyCondition(ctx, open); err != nil {
			return nil, err
		}
		for i, row := range some {
			p := byKey[string(keys[i])]
			if p == nil {
				p = &pattern{first: row}
				byKey[string(keys[i])], patterns = p, append(patterns, p)
			}
			p.count++
		}
	}
	return patterns, nil
}

// visit is a row at one step of the condition.
type visit struct {
	row     core.Value
	results []dialects.Result // By judge.
	key     *[]byte           // As much of its pattern's as is known.
}

// visitsAt takes the rows to a step.
func (f *Filter) visitsAt(ctx context.Context, step int, from []visit) ([]visit, error) {
	width := len(f.judges)
	visits, cells := slices.Clone(from), make([]dialects.Result, len(from)*width)
	rows := make([]core.Value, len(from))
	for i := range visits {
		rows[i], visits[i].results = visits[i].row, cells[i*width:(i+1)*width]
	}
	for n, j := range f.judges {
		err := j.ask(ctx, f.steps[step].Node, rows, func(i int, r dialects.Result) { visits[i].results[n] = r })
		if err != nil {
			return nil, err
		}
	}
	return visits, nil
}

// keyCondition starts inside the keeps(...) where it can, as that adds nothing to a boolean, a null or a failure.
func (f *Filter) keyCondition(ctx context.Context, visits []visit) (err error) {
	whole := len(f.steps) - 1
	if operands := f.steps[whole].Operands; len(operands) == 1 {
		if visits, err = f.visitsAt(ctx, operands[0], visits); err != nil {
			return err
		}
		var inside []visit
		inside, visits = split(visits, func(i int) bool {
			return !areAlike(visits[i].results) && !slices.ContainsFunc(visits[i].results, needsTest)
		})
		if err := f.keyStep(ctx, operands[0], inside); err != nil {
			return err
		}
	}
	if visits, err = f.visitsAt(ctx, whole, visits); err != nil {
		return err
	}
	return f.keyStep(ctx, whole, visits)
}

// keyStep adds to the keys a step at which the dialects part, and all those inside it at which they do too.
func (f *Filter) keyStep(ctx context.Context, at int, visits []visit) (err error) {
	step := f.steps[at]
	if op := step.Node.Op(); op == expr.And || op == expr.Or {
		if visits, err = f.keyThrough(ctx, step.Operands, visits); err != nil {
			return err
		}
	}
	for _, v := range visits {
		*v.key = f.appendStep(*v.key, at, v.results)
	}
	for _, operand := range step.Operands {
		if len(visits) == 0 || !f.steps[operand].Node.ReadsRecord() {
			continue
		}
		inner, err := f.visitsAt(ctx, operand, visits)
		if err != nil {
			return err
		}
		alike, apart := split(inner, func(i int) bool { return areAlike(inner[i].results) })
		for _, v := range alike {
			*v.key = append(*v.key, sketch(v.results[0]))
		}
		if err := f.keyStep(ctx, operand, apart); err != nil {
			return err
		}
	}
	return nil
}

// keyThrough keys a row by one side of && or || alone, if that is the first on which the dialects part, and
// has the outcomes of the whole. So a long chain has few patterns. It returns the rows that have no such side.
func (f *Filter) keyThrough(ctx context.Context, sides []int, visits []visit) (others []visit, err error) {
	for i := 0; i < len(sides) && len(visits) > 0; i++ {
		inner, err := f.visitsAt(ctx, sides[i], visits)
		if err != nil {
			return nil, err
		}
		var through, next []visit
		for n, v := range inner {
			switch {
			case areAlike(v.results):
				next = append(next, visits[n])
			case slices.EqualFunc(v.results, visits[n].results, areSame):
				through = append(through, v)
			default:
				others = append(others, visits[n])
			}
		}
		if err := f.keyStep(ctx, sides[i], through); err != nil {
			return nil, err
		}
		visits = next
	}
	return append(others, visits...), nil
}

func split(visits []visit, passes func(i int) bool) (passed, others []visit) {
	for i, v := range visits {
		if passes(i) {
			passed = append(passed, v)
		} else {
			others = append(others, v)
		}
	}
	return passed, others
}

func areSame(a, b dialects.Result) bool { return a.Same(b.Outcome) }

func areAlike(results []dialects.Result) bool {
	return !slices.ContainsFunc(results[1:], func(r dialects.Result) bool { return isApart(r, results[0]) })
}

func isApart(a, b dialects.Result) bool { return a.Status() != b.Status() || cause.Disagree(a, b) }

// needsTest reports whether it takes the dialect's own test to tell what a filter makes of a result.
func needsTest(r dialects.Result) bool { return !r.Value.IsNull() && r.Value.Kind() != core.KindBool }

// sketch tells apart the outcomes that may pick another branch, or make another operand of no account.
func sketch(r dialects.Result) byte {
	kind := 2 * byte(r.Value.Kind())
	switch v := r.Value; {
	case r.Status() != dialects.Answered:
		return math.MaxUint8
	case v.Bool() || v.Float() != 0 || v.Len() > 0 || v.Text() != "":
		return kind + 1
	}
	return kind
}

// appendStep spells a step at which the dialects part: for each, the first that it is alike, and its rule.
func (f *Filter) appendStep(key []byte, step int, results []dialects.Result) []byte {
	key = strconv.AppendInt(append(key, '('), int64(step), 10)
	for i, own := range results {
		alike := slices.IndexFunc(results[:i], func(r dialects.Result) bool { return !isApart(r, own) })
		key = f.judges[i].appendRule(append(key, ' ', byte(alike), sketch(own)), own.Rule)
	}
	return append(key, ')')
}
