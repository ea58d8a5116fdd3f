package dialects

import (
	"fmt"

	"github.com/typelens/typelens/core"
)

// maxMadeText bounds the text that one expression may make. Each cast of a container can double
// it, and in some languages a product repeats a string, so a short expression could fill any memory.
const maxMadeText = 64 << 20

// ErrTooMuchText refuses an expression whose casts, or products of a string, make more text than the limit.
var ErrTooMuchText = fmt.Errorf(
	"the casts in this expression make more text than the limit of %d MiB, or its repeated strings do", maxMadeText>>20)

// cast is a conversion, whose text counts against maxMadeText.
type cast Unary

func (cast) takes(operands int) bool { return operands == 1 }

func (f *frame) runCast(convert cast, operand *step) Outcome {
	x := f.run(operand)
	switch {
	case x.Status() != Answered:
		return x
	case f.madeText > maxMadeText:
		return pastTheLimit.Refuses()
	}
	o := convert(x.Value)
	if o.Value.Kind() == core.KindString && x.Value.Kind() != core.KindString {
		f.madeText += o.Value.Len()
	}
	return f.explained(o, x, Outcome{})
}

// product is a multiplication, whose text counts too.
type product struct{ *infix }

func (f *frame) runProduct(p product, operands []step) Outcome {
	o := f.run(&step{operation: p.infix, operands: operands})
	f.madeText += len(o.Value.Text())
	if f.madeText > maxMadeText {
		return pastTheLimit.Refuses()
	}
	return o
}

// pastTheLimit only ends a run, which then fails with ErrTooMuchText.
var pastTheLimit = &Rule{Status: Refused}
