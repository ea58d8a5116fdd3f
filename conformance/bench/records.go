package main

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"

	exprlang "github.com/expr-lang/expr"
	"github.com/expr-lang/expr/vm"
	"github.com/google/cel-go/cel"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

// condition is the same text in the notation, in expr and in CEL. It keeps about a fifth of the people.
const condition = `age > 30.0 && address.city == "Oslo" && score >= 2.5`

// person is a record of about 200 bytes.
func person(i int) []byte {
	r := rand.New(rand.NewPCG(uint64(i), 2))
	cities := []string{"Oslo", "Bergen", "Oslo", "Tromso"}
	return fmt.Appendf(nil, `{"id":%d,"name":"user %d","email":"user%d@example.com","age":%d,"active":%t,"score":%.2f,`+
		`"tags":["new","web"],"address":{"street":"%d Main Street","city":%q,"zip":"%04d"},"note":null}`,
		i, r.IntN(1e6), i, r.IntN(90), i%3 == 0, r.Float64()*10, r.IntN(200), cities[r.IntN(len(cities))], r.IntN(1e4))
}

// people holds the same records as text, as our values, and as encoding/json's.
type people struct {
	lines [window][]byte
	ours  [window]core.Value
	peers [window]map[string]any
}

func newPeople() *people {
	p := &people{}
	for i := range window {
		p.lines[i] = person(i)
		p.ours[i] = core.MustParseJSON(string(p.lines[i]))
		check(json.Unmarshal(p.lines[i], &p.peers[i]))
	}
	return p
}

// keeper is a peer's compiled condition.
type keeper func(record map[string]any) bool

func exprKeeper() keeper {
	program, err := exprlang.Compile(condition, exprlang.AsBool())
	check(err)
	var machine vm.VM
	return func(record map[string]any) bool {
		kept, err := machine.Run(program, record)
		check(err)
		return kept.(bool)
	}
}

func celKeeper() keeper {
	env, err := cel.NewEnv(cel.Variable("age", cel.DoubleType), cel.Variable("score", cel.DoubleType),
		cel.Variable("address", cel.MapType(cel.StringType, cel.StringType)))
	check(err)
	tree, issues := env.Compile(condition)
	check(issues.Err())
	program, err := env.Program(tree, cel.EvalOptions(cel.OptOptimize))
	check(err)
	return func(record map[string]any) bool {
		kept, _, err := program.Eval(record)
		check(err)
		return kept.Value().(bool)
	}
}

// compiled returns the condition in a dialect, once it has been seen to keep what the peer does.
func (p *people) compiled(d *dialects.Dialect, peer keeper) *dialects.Program {
	program, err := d.Compile(condition)
	check(err)
	for i := range window {
		kept, err := program.Keeps(p.ours[i])
		if err != nil || kept != peer(p.peers[i]) {
			check(fmt.Errorf("%s and its peer differ on %s: %v, %w", d, p.lines[i], kept, err))
		}
	}
	return program
}

func filtering() {
	p := newPeople()
	byExpr := exprKeeper()
	for _, peer := range []struct {
		name  string
		keeps keeper
	}{{"expr-lang/expr, with a reused VM", byExpr}, {"cel-go", celKeeper()}} {
		row("`Keeps`", peer.name, func(n int) {
			for i := range n {
				ourSink = peer.keeps(p.peers[i%window])
			}
		}, inEachDialect(func(d *dialects.Dialect) work {
			program := p.compiled(d, peer.keeps)
			return func(n int) {
				for i := range n {
					ourSink, _ = program.Keeps(p.ours[i%window])
				}
			}
		})...)
	}
	row("`KeepsJSON`", "`json.Unmarshal`, then expr", func(n int) {
		for i := range n {
			var record map[string]any
			check(json.Unmarshal(p.lines[i%window], &record))
			ourSink = byExpr(record)
		}
	}, inEachDialect(func(d *dialects.Dialect) work {
		program := p.compiled(d, byExpr)
		return func(n int) {
			for i := range n {
				ourSink, _ = program.KeepsJSON(p.lines[i%window])
			}
		}
	})...)
	parsingRow("one such record", p.lines[:]...)
}
