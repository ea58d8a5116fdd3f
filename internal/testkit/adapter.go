package testkit

import (
	"bufio"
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

// ServeIfAdapter answers requests and exits, if this process was started by the command of [Adapter].
// The behaviours "served", and the one named as the language of d, answer as d does.
func ServeIfAdapter(d *dialects.Dialect) {
	if len(os.Args) != 3 || os.Args[1] != adapterFlag {
		return
	}
	behaviour := os.Args[2]
	if behaviour == "sleep" {
		time.Sleep(time.Minute)
	}
	if behaviour == "served" {
		if err := kit.Serve(d, os.Stdin, os.Stdout); err != nil {
			log.Fatal(err)
		}
		os.Exit(0)
	}
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		var request struct {
			ID         int
			Expression string
		}
		if err := json.Unmarshal(lines.Bytes(), &request); err != nil {
			log.Fatal(err)
		}
		outcome, message := "null", lines.Text()
		switch {
		case strings.EqualFold(behaviour, d.Info().Language):
			result, _ := d.Evaluate(expr.MustParse(request.Expression))
			outcome, message = result.String(), result.Rule.Reason
		case strings.HasPrefix(behaviour, "{"):
			fmt.Println(scriptedReply(behaviour, request.ID, request.Expression, message))
			continue
		case behaviour == "fields":
			fmt.Printf(`{"id": %d, "outcome": "null", "message": %v, "ops": ["with", "field", "record"]}`+"\n",
				request.ID, core.String(message))
			continue
		case behaviour == "unsupported":
			outcome = behaviour
		case behaviour == "parent":
			outcome = startChild()
		case behaviour != "echo" && request.Expression == "2":
			misbehave(behaviour, request.ID)
			continue
		}
		fmt.Printf(`{"id": %d, "outcome": %v, "message": %v}`+"\r\n\n",
			request.ID, core.String(outcome), core.String(message))
	}
	if behaviour == "parent" { // It does not take the hint.
		time.Sleep(time.Minute)
	}
	os.Exit(0)
}

// startChild returns the id of a process that will outlast its parent, unless it is killed.
func startChild() string {
	words := Adapter("sleep")
	child := exec.Command(words[0], words[1:]...)
	if err := child.Start(); err != nil {
		log.Fatal(err)
	}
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
