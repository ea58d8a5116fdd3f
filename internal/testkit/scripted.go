package testkit

import (
	"cmp"
	"encoding/json"
	"log"
)

// scriptedOutcome serves the behaviour that is a JSON object of outcomes by expression, with "*" for any other.
func scriptedOutcome(script, expression string) string {
	var outcomes map[string]string
	if err := json.Unmarshal([]byte(script), &outcomes); err != nil {
		log.Fatal(err)
	}
	return cmp.Or(outcomes[expression], outcomes["*"])
}
