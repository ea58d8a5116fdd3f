package kit_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/kit"
)

func ExamplePrinter() {
	const levelSum, levelProduct, levelTerm kit.Level = 0, 1, 2
	forms := map[expr.Op]kit.Form{
		expr.Subtract: kit.Infix("minus", levelSum),
		expr.Multiply: kit.Infix("times", levelProduct),
		expr.Negate:   kit.NewForm("negated(#)", levelTerm),
	}
	for _, text := range []string{`(1 - 2) - (3 - 4) * -(5 - 6)`, `1 / 2`} {
		var p kit.Printer
		var write func(*expr.Node, kit.Level)
		write = func(n *expr.Node, loosest kit.Level) {
			if n.Op() == expr.Literal {
				p.Write(n.String())
				return
			}
			p.Fill(forms[n.Op()], loosest, n.Args(), write)
		}
		write(expr.MustParse(text), levelSum)
		fmt.Println(p.Source())
	}
	// Output:
	// 1 minus 2 minus (3 minus 4) times negated(5 minus 6) true
	//  false
}

func TestPartThatIsRead(t *testing.T) {
	for question, want := range map[string]string{
		`a + @.c with {"a": 1, "b": 2, "c": 3, "a": 4}`: `{"a": 1, "c": 3, "a": 4}`,
		`[a, [@]] with {"a": 1, "b": 2}`:                `{"a": 1, "b": 2}`,
		`a with [1]`:                                    `[1]`,
	} {
		body, record, _ := expr.MustParse(question).Body()
		assert.Equal(t, want, kit.PartThatIsRead(record, body).String())
	}
}
