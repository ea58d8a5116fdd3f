package core_test

import (
	"fmt"

	"github.com/typelens/typelens/core"
)

// A []byte is bytes in a map[string]any, and base64 text in a struct or in any other map.
func ExampleFromAny_bytes() {
	data := []byte("hi")
	fmt.Println(core.FromAny(map[string]any{"Data": data}))
	fmt.Println(core.FromAny(struct{ Data []byte }{data}))
	fmt.Println(core.FromAny(map[string][]byte{"Data": data}))
	// Output:
	// {"Data": bytes("aGk=")} <nil>
	// {"Data": "aGk="} <nil>
	// {"Data": "aGk="} <nil>
}
