package core_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/typelens/typelens/core"
)

const record = `{"id":48213,"name":"Ingrid Halvorsen","email":"ingrid@example.com","age":42,"active":true,` +
	`"score":87.25,"coupon":null,"tags":["new","mobile"],"address":{"city":"Oslo","zip":"0150"},"plan":"team"}`

// listOf returns a JSON array of count items.
func listOf(count int, item func(i int) string) string {
	items := make([]string, count)
	for i := range items {
		items[i] = item(i)
	}
	return "[" + strings.Join(items, ",") + "]"
}

func BenchmarkParseJSON(b *testing.B) {
	for _, c := range []struct{ name, text string }{
		{"int", `42`},
		{"string", `"Oslo"`},
		{"small", `{"city":"Oslo","zip":"0150"}`},
		{"record", record},
		{"records", listOf(2000, func(int) string { return record })},
		{"unlike", listOf(2000, func(i int) string { return fmt.Sprintf(`{"id":1,"k%d":2,"%dx":3}`, i, i) })},
		{"floats", listOf(2000, func(i int) string { return fmt.Sprintf(`[%d.25,-0.%d]`, i, i) })},
		{"texts", listOf(2000, func(int) string { return `"Some words, then blåbær and \"more\" 語語語"` })},
	} {
		b.Run(c.name+"/core", func(b *testing.B) {
			for b.Loop() {
				core.MustParseJSON(c.text)
			}
		})
		b.Run(c.name+"/encoding", func(b *testing.B) {
			text := []byte(c.text)
			for b.Loop() {
				var decoded any
				_ = json.Unmarshal(text, &decoded)
			}
		})
	}
}

func BenchmarkField(b *testing.B) {
	object := core.MustParseJSON(record)
	asMap := object.Any().(map[string]any)
	for _, key := range []string{"address", "absent"} {
		b.Run(key+"/core", func(b *testing.B) {
			for b.Loop() {
				object.Field(key)
			}
		})
		b.Run(key+"/map", func(b *testing.B) {
			lookUp := func() any { return asMap[key] }
			for b.Loop() {
				lookUp()
			}
		})
	}
}
