package testkit

import (
	"cmp"
	"encoding/json"
	"log"
	"strings"
)

// scriptedReply serves the behaviour that is a JSON object of outcomes by expression, with "*" for any other.
// Under "ops" it may have the operations to list, with spaces between them.
func scriptedReply(script string, id int, expression, message string) string {
	var outcomes map[string]string
	if err := json.Unmarshal([]byte(script), &outcomes); err != nil {
		log.Fatal(err)
	}
	reply := map[string]any{"id": id, "outcome": cmp.Or(outcomes[expression], outcomes["*"]), "message": message}
	if ops, lists := outcomes["ops"]; lists {
		reply["ops"] = strings.Fields(ops)
	}
	text, _ := json.Marshal(reply) // It has only strings and a number.
	return string(text)
}
