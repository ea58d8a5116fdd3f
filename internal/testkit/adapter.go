package testkit

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

const adapterFlag = "-be-an-adapter"

// Adapter returns the command that runs the test binary as an adapter. Its TestMain must call [ServeIfAdapter].
func Adapter(behaviour string) []string { return []string{os.Args[0], adapterFlag, behaviour} }

// script has outcomes by expression, with "*" for any other.
// Under "ops" it may have the operations to list, with spaces between them.
type script map[string]string

var namedScripts = map[string]script{
	"echo":        {"*": "null"},
	"fields":      {"*": "null", "ops": "with field record"},
	"unsupported": {"*": "unsupported"},
}

// ServeIfAdapter answers requests and exits, if this process was started by the command of [Adapter].
// The behaviours "served", and the one named as the language of d, answer as d does. A [script] is given in
// JSON or by name, and has the request as each reply's message. Any other behaviour fails on the expression 2.
func ServeIfAdapter(d *dialects.Dialect) {
	if len(os.Args) != 3 || os.Args[1] != adapterFlag {
		return
	}
	behaviour := os.Args[2]
	outcomes := namedScripts[behaviour]
	switch {
	case behaviour == "sleep":
		time.Sleep(time.Minute)
	case behaviour == "served":
		must(kit.Serve(d, os.Stdin, os.Stdout))
		os.Exit(0)
	case strings.HasPrefix(behaviour, "{"):
		must(json.Unmarshal([]byte(behaviour), &outcomes))
	}
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		var request struct {
			ID         int
			Expression string
		}
		must(json.Unmarshal(lines.Bytes(), &request))
		outcome, message, ops := "null", lines.Text(), ""
		switch {
		case strings.EqualFold(behaviour, d.Info().Language):
			result, _ := d.Evaluate(expr.MustParse(request.Expression))
			outcome, message = result.String(), result.Rule.Reason
		case outcomes != nil:
			outcome = cmp.Or(outcomes[request.Expression], outcomes["*"])
		case behaviour == "parent":
			outcome = startChild()
		case request.Expression == "2":
			misbehave(behaviour, request.ID)
			continue
		}
		if listed, lists := outcomes["ops"]; lists {
			list, _ := json.Marshal(strings.Fields(listed)) // It has only strings.
			ops = `, "ops": ` + string(list)
		}
		fmt.Printf(`{"id": %d, "outcome": %v, "message": %v%s}`+"\r\n\n",
			request.ID, core.String(outcome), core.String(message), ops)
	}
	if behaviour == "parent" { // It ignores the end of its input.
		time.Sleep(time.Minute)
	}
	os.Exit(0)
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// startChild returns the id of a process that will outlast its parent, unless it is killed.
func startChild() string {
	words := Adapter("sleep")
	child := exec.Command(words[0], words[1:]...)
	must(child.Start())
	return strconv.Itoa(child.Process.Pid)
}

func misbehave(behaviour string, id int) {
	fmt.Fprintln(os.Stderr, strings.Repeat("chatter\n", 20_000)+"last words \x1b")
	switch behaviour {
	case "exit":
		os.Exit(3)
	case "hang":
		time.Sleep(time.Minute)
	case "wrong-id":
		fmt.Println(`{"id": 99, "outcome": "null"}`)
	case "bad-outcome":
		fmt.Printf(`{"id": %d, "outcome": "maybe"}`+"\n", id)
	default:
		fmt.Println("Traceback:")
	}
}
