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
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/internal/display"
)

// roundsOnlyToCompute reports whether d keeps a number as it was written: it returns an int that no double
// holds, and yet has no ints to compute with.
func (c *checker) roundsOnlyToCompute(d *dialect) bool {
	const odd, rounded = "9007199254740993", "9007199254740992"
	return c.isExact(d, odd, odd) && c.isExact(d, odd+" + 0", rounded)
}

// isExact reports whether d's answer to a question is exactly a number.
func (c *checker) isExact(d *dialect, question, number string) bool {
	answer := c.ask(d, question).Value
	return isFinite(answer) && allDigits(answer).Equal(decimal.RequireFromString(number))
}

// roundsToo reports whether d's engine would round a number as d's answer does. The notation rounds all but an
// int64 to a double before any dialect sees it, which an engine that keeps literals would not do.
func (d *dialect) roundsToo(form survey.Form) bool { return form.IsInt || !d.keepsLiterals }

func isFinite(v core.Value) bool { return v.IsNumber() && !v.Has(core.HasNonFinite) }

// allDigits returns the exact value of an int or a finite float.
func allDigits(v core.Value) decimal.Decimal {
	if v.Kind() == core.KindInt {
		return decimal.NewFromInt(v.Int())
	}
	// No double has more places than this, and NewFromFloat would give only its shortest form.
	return decimal.RequireFromString(strconv.FormatFloat(v.Float(), 'f', 1074, 64))
}

// precisionLoss finds the dialects that hold or return another number. The first of them fills in the examples.
func (c *checker) precisionLoss(form survey.Form, examples []Example) []probe {
	switch form.Mark {
	case survey.ExtraDigits:
		return nil // It is only worth a note.
	case survey.MisreadWhole, survey.Misread, survey.MisreadExtraDigits:
		return c.misread(examples)
	default:
	}
	loses := func(d *dialect) (lost bool) {
		for i := range examples {
			e := &examples[i]
			lost = (d.roundsToo(form) && e.fillInLoss(c.ask(d, e.literal).Value)) || lost
		}
		return lost
	}
	for _, d := range c.dialects {
		loses(d) // The questions depend on what it fills in.
	}
	first := examples[0]
	alone := probe{[]string{first.literal}, loses}
	if !form.IsInt && first.Held != "" {
		return c.shownByEquality(alone, first.literal, first.confusedWith()...)
	}
	// A double prints in its shortest form, so it takes a comparison to show the digits of a whole one.
	if first.Held != "" && first.Returned != "" {
		alone.questions = append(alone.questions, first.literal+" == "+first.Held)
	}
	return []probe{alone}
}

// misread finds the dialects whose engine reads a record's floats as [kit.ParseInexactly] does. Such a dialect
// either changes the float in a field that way, or marks keeping it as a choice, as it does not for other floats.
// An adapter that has no records is asked about the literal.
func (c *checker) misread(examples []Example) []probe {
	shownBy := func(number string, inRecord bool) probe {
		question, changed := number, core.Float(kit.ParseInexactly(number))
		if inRecord {
			question = asField(number)
		}
		return probe{[]string{question}, func(d *dialect) bool {
			answer := c.ask(d, question)
			return core.Equivalent(answer.Value, changed) ||
				(inRecord && answer.Rule.Choice() != nil && c.ask(d, asField("0.5")).Rule.Choice() == nil)
		}}.onlyIf(func(d *dialect) bool { return d.takesRecords == inRecord })
	}
	for i, e := range examples {
		examples[i].fillInLoss(core.Float(kit.ParseInexactly(e.literal)))
	}
	// A dialect sees only a number's double, so not every example can show what its digits do.
	always := shownBy("0.9999999999999999", true)
	own := shownBy(examples[0].literal, true).onlyIf(always.affects)
	return []probe{own, always.unless(own), shownBy(examples[0].literal, false)}
}

// confusedWith returns, as floats, the other numbers that e's is held as and returned as.
// It leaves out the many digits of a fraction's double.
func (e *Example) confusedWith() (others []string) {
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

// shownByEquality shows p by a float's equality with other numbers, in the dialects that find them equal. The float
// alone would seem to show no loss: it is rounded when it is parsed, so a dialect's reason says that it is unchanged.
func (c *checker) shownByEquality(p probe, float string, others ...string) []probe {
	var questions []string
	for _, other := range others {
		questions = append(questions, float+" == "+other)
	}
	compared := probe{questions, func(d *dialect) bool {
		isUnequal := func(question string) bool { return !c.ask(d, question).Value.Bool() }
		return p.affects(d) && len(questions) > 0 && !slices.ContainsFunc(questions, isUnequal)
	}}
	return []probe{compared, p.unless(compared)}
}

// fillInLoss reports whether an answer, as it is held or as it is printed, differs from the example's number,
// which is within the range of a double. It fills in the first such answer.
func (e *Example) fillInLoss(answer core.Value) bool {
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

// outOfRange finds the dialects that convert the number to a double. The first of them fills in the examples.
func (c *checker) outOfRange(form survey.Form, examples []Example) []probe {
	question := examples[0].literal
	alone := probe{[]string{question}, func(d *dialect) bool {
		if d.keepsLiterals || !c.ask(d, question).CanAsk() {
			return false
		}
		for i, e := range examples {
			examples[i].Held = cmp.Or(e.Held, c.ask(d, e.literal).String())
		}
		return true
	}}
	if form.Mark == survey.Underflow {
		return c.shownByEquality(alone, question, expr.MustParse(question).Value().String())
	}
	return []probe{alone}
}
