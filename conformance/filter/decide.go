package filter

import (
	"slices"
	"strconv"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// part is the condition, or an operand of the logic that joins it up.
type part struct {
	node     *expr.Node
	keeps    *expr.Node // The node as a filter of its own.
	operands []int      // Their positions among the parts.
}

// partsOf lists a keeps(...) and its parts, outermost first. It stops at a number that keeps the work on a row small.
func partsOf(keeps *expr.Node) []part {
	const mostParts = 64
	parts := []part{{node: keeps, keeps: keeps}}
	for i := 0; i < len(parts); i++ {
		n := parts[i].node
		isLogic := slices.Contains([]expr.Op{expr.Keeps, expr.And, expr.Or, expr.Not}, n.Op())
		if !isLogic || len(parts)+n.Len() > mostParts {
			continue
		}
		for _, operand := range n.Args() {
			parts[i].operands = append(parts[i].operands, len(parts))
			parts = append(parts, part{node: operand, keeps: expr.NewKeeps(operand)})
		}
	}
	return parts
}

// inquiry finds out why the dialects part on one row. It evaluates each part at most once.
type inquiry struct {
	*worker
	row    core.Value
	byPart [][]ruling // And then by judge.
}

func (q *inquiry) rulingsOn(part int) []ruling {
	if q.byPart[part] == nil {
		q.byPart[part] = make([]ruling, len(q.judges))
		for i, j := range q.judges {
			if j.programs != nil {
				result, _ := j.programs[part].Evaluate(q.row) // One past a limit was skipped, and has no rule.
				q.byPart[part][i] = rulingOf(result)
			}
		}
	}
	return q.byPart[part]
}

// isDisputed reports whether some dialect gives a part another fate than that one.
func (q *inquiry) isDisputed(part int, fate Fate) bool {
	return slices.ContainsFunc(q.rulingsOn(part), func(r ruling) bool { return r.rule != nil && r.fate != fate })
}

var opposite = map[Fate]Fate{Kept: Dropped, Dropped: Kept, Failed: Failed}

// decidingPart goes down from a part to the operand that gives it its fate in one dialect. It prefers one on
// which another dialect differs, and stops where the fate takes all the operands and none is disputed.
func (q *inquiry) decidingPart(judge, from int, fate Fate) int {
	p := q.parts[from]
	takesAll := len(p.operands) > 1 && fate == Kept
	switch p.node.Op() {
	case expr.Not:
		fate = opposite[fate]
	case expr.Or:
		takesAll = fate == Dropped
	default:
	}
	alike := slices.DeleteFunc(slices.Clone(p.operands), func(operand int) bool {
		own := q.rulingsOn(operand)[judge]
		return own.rule == nil || own.fate != fate
	})
	disputed := slices.IndexFunc(alike, func(operand int) bool { return q.isDisputed(operand, fate) })
	if len(alike) == 0 || (disputed < 0 && takesAll) {
		return from
	}
	return q.decidingPart(judge, alike[max(disputed, 0)], fate)
}

// decision is what gave a row its fate in one dialect.
type decision struct {
	ruling
	part int
}

func (q *inquiry) decide(judge int) decision {
	d := decision{ruling: q.rulings[judge]}
	if q.judges[judge].programs == nil {
		return d
	}
	d.part = q.decidingPart(judge, 0, d.fate)
	if d.fate != Failed { // A failure's own rule also says why its operand was not skipped.
		d.rule = q.rulingsOn(d.part)[judge].rule
	}
	return d
}

func (w *worker) addToGroup(row core.Value, at spot) {
	q := inquiry{w, row, make([][]ruling, len(w.parts))}
	decisions := make([]decision, len(w.judges))
	w.key = w.key[:0]
	for i, j := range w.judges {
		d := q.decide(i)
		decisions[i] = d
		w.key = append(append(strconv.AppendInt(w.key, int64(d.part), 10), d.fate...), d.rule.ID...)
		if j.programs != nil { // Ours name in it the rules that they note. Another program's may quote the row.
			w.key = append(w.key, d.rule.Reason...)
		}
	}
	found := w.found[string(w.key)]
	if found == nil {
		found = &foundGroup{w.describe(row, decisions), at}
		w.found[string(w.key)] = found
		w.keys = append(w.keys, string(w.key))
	}
	found.Count++
}

func (w *worker) describe(row core.Value, decisions []decision) Group {
	read := w.fields.readOf(row)
	closed := expr.NewWith(w.condition, expr.NewLiteral(read))
	group := Group{Example: Example{Fields: read.String(), Expression: closed.String()}}
	for i, d := range decisions {
		group.Results = append(group.Results, Result{
			Dialect: w.judges[i].count.Dialect, Fate: d.fate, Step: w.parts[d.part].node.String(),
			Rule: d.rule.ID, Reason: d.rule.Reason, Basis: d.rule.Basis.String(),
		})
	}
	return group
}
