package audit

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/typelens/typelens/conformance/audit/internal/survey"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/display"
)

// roundsOnlyToCompute reports whether d keeps a number as it was written: it hands back an int that no double
// holds, and yet has no ints to compute with.
func (j *judge) roundsOnlyToCompute(d *dialect) bool {
	const odd, rounded = "9007199254740993", "9007199254740992"
	return j.isExact(d, odd, odd) && j.isExact(d, odd+" + 0", rounded)
}

// isExact reports whether d's answer to a question is exactly a number.
func (j *judge) isExact(d *dialect, question, number string) bool {
	answer := j.ask(d, question).Value
	return isFinite(answer) && allDigits(answer).Equal(decimal.RequireFromString(number))
}

// roundsToo reports whether what d answers about a number is its own doing. The notation rounds all but an
// int64 to a double before any dialect sees it, which a dialect that keeps literals would not have done.
func (j *judge) roundsToo(d *dialect, form survey.Form) bool {
	return form.IsInt || !d.keepsLiterals
}

func isFinite(v core.Value) bool { return v.IsNumber() && !v.Has(core.HasNonFinite) }

// allDigits returns the exact value of an int or a finite float.
func allDigits(v core.Value) decimal.Decimal {
	if v.Kind() == core.KindInt {
		return decimal.NewFromInt(v.Int())
	}
	// No double has more places than this, and NewFromFloat would give only its shortest form.
	return decimal.RequireFromString(strconv.FormatFloat(v.Float(), 'f', 1074, 64))
}

func (j *judge) collision(t tag, a, b string) []probe {
	roundsToo := func(d *dialect) bool { return j.roundsToo(d, t.Form) }
	return []probe{j.isNot(false, a+" == "+b).onlyIf(roundsToo)}
}

// precisionLoss finds the dialects that hold or hand back another number, and has the first fill in the examples.
func (j *judge) precisionLoss(t tag, examples []Example) []probe {
	loses := func(d *dialect) (lost bool) {
		for i := range examples {
			e := &examples[i]
			lost = (j.roundsToo(d, t.Form) && e.noteLoss(j.ask(d, e.literal).Value)) || lost
		}
		return lost
	}
	for _, d := range j.dialects {
		loses(d) // The questions depend on what it fills in.
	}
	first := examples[0]
	alone := probe{[]string{first.literal}, loses}
	if !t.IsInt && first.Held != "" {
		return j.beside(alone, first.literal, first.takenFor()...)
	}
	// A double prints in its shortest form, so it takes a comparison to show the digits of a whole one.
	if first.Held != "" && first.Returned != "" {
		alone.questions = append(alone.questions, first.literal+" == "+first.Held)
	}
	return []probe{alone}
}

// takenFor returns, as floats, the other numbers that e's is held as and handed back as.
// It leaves out the many digits of a fraction's double.
func (e *Example) takenFor() (others []string) {
	if e.Returned == "" || !strings.Contains(e.Held, ".") {
		others = append(others, e.Held)
	}
	if e.Returned != "" && !sameNumber(e.Returned, e.literal) {
		others = append(others, e.Returned)
	}
	for i, other := range others {
		if !strings.ContainsAny(other, ".e") {
			others[i] += ".0"
		}
	}
	return others
}

// beside shows p by a float's equality with other numbers, in the dialects that find it so. The float alone would
// seem to deny the loss: it is rounded as it is read, so a dialect's reason says that it is held as it is.
func (j *judge) beside(p probe, float string, others ...string) []probe {
	var questions []string
	for _, other := range others {
		questions = append(questions, float+" == "+other)
	}
	compared := probe{questions, func(d *dialect) bool {
		isUnequal := func(question string) bool { return !j.ask(d, question).Value.Bool() }
		return p.affects(d) && len(questions) > 0 && !slices.ContainsFunc(questions, isUnequal)
	}}
	return []probe{compared, p.unless(compared)}
}

// noteLoss reports whether an answer, as it is held or as it is printed, is another number than the example's,
// which is within the range of a double. It fills in the first such answer.
func (e *Example) noteLoss(answer core.Value) bool {
	written, err := decimal.NewFromString(e.literal)
	if err != nil || !isFinite(answer) {
		return false
	}
	held, returned := allDigits(answer), decimal.RequireFromString(answer.String())
	if held.Equal(written) && returned.Equal(written) {
		return false
	}
	if e.Held != "" || e.Returned != "" {
		return true
	}
	if !returned.Equal(held) {
		e.Returned = strings.TrimSuffix(answer.String(), ".0")
	}
	if !held.Equal(written) {
		e.Held, e.Difference = held.String(), held.Sub(written).String()
		if e.Value != e.literal { // It was too long to keep whole.
			e.Difference = "about " + display.Shorten(e.Difference, maxNumberText/2)
		}
	}
	return true
}

// outOfRange finds the dialects that take the number as a double, and has the first fill in what it makes of them.
func (j *judge) outOfRange(t tag, examples []Example) []probe {
	question := examples[0].literal
	alone := probe{[]string{question}, func(d *dialect) bool {
		if d.keepsLiterals || !j.ask(d, question).CanAsk() {
			return false
		}
		for i, e := range examples {
			examples[i].Held = cmp.Or(e.Held, j.ask(d, e.literal).String())
		}
		return true
	}}
	if t.Mark == survey.Underflow {
		return j.beside(alone, question, expr.MustParse(question).Value().String())
	}
	return []probe{alone}
}
