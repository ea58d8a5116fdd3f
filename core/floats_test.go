package core_test

import (
	"encoding/json"
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
)

type (
	celsius      float64
	rounded      float64 // It marshals itself.
	whenPointed  float64 // It marshals itself only where it has an address.
	countdownKey int     // Its text sorts differently from its number.
)

func (r rounded) MarshalJSON() ([]byte, error)      { return json.Marshal(int(r)) }
func (w *whenPointed) MarshalJSON() ([]byte, error) { return json.Marshal([]int{int(*w)}) }
func (k countdownKey) MarshalText() ([]byte, error) { return fmt.Append(nil, 9-int(k)), nil }

type (
	floats struct {
		Shadowed float64
		Promoted float64
		ByTag    float64 `json:"Contested"`
		Tied     float64
	}
	ints struct {
		Contested int
		Tied      int
		Last      int
	}
	Chain struct {
		*Chain
		Link float64
	}
)

func TestFromAnyKeepsFloats(t *testing.T) {
	seven := 7.0
	for _, c := range []struct {
		source any
		want   string
	}{
		{[]float64{7, 0.5, 0, math.Copysign(0, -1)}, `[7.0, 0.5, 0.0, -0.0]`},
		{[]float64{1 << 60, 1e21}, `[1152921504606847000.0, 1e+21]`},
		{[2]float32{7, 0.1}, `[7.0, 0.1]`},
		{celsius(-7), `-7.0`},
		{[]*float64{&seven, nil}, `[7.0, null]`},
		{[]map[string][]any{{"b": {1, 1.0}, "a": {uint8(2), celsius(2)}}}, `[{"a": [2, 2.0], "b": [1, 1.0]}]`},
		{map[int]any{10: 1.0, 9: 1, -1: 1.0}, `{"-1": 1.0, "10": 1.0, "9": 1}`},
		{map[uint8]any{10: 1.0, 9: 1}, `{"10": 1.0, "9": 1}`},
		{map[time.Month]any{time.April: 1.0, time.October: 1}, `{"10": 1, "4": 1.0}`},
		{map[countdownKey]any{1: 1.0, 2: 1}, `{"7": 1, "8": 1.0}`},
		{map[*countdownKey]any{nil: 1.0, new(countdownKey(1)): 1}, `{"": 1.0, "8": 1}`},
		{[]any{rounded(7), json.Number("7")}, `[7, 7]`},
		{[]any{json.RawMessage(`[7, 7.0]`), []core.Value{core.Int(7)}}, `[[7, 7.0], [7]]`},
		{[]json.Marshaler{rounded(7)}, `[7]`},
		{struct{ A whenPointed }{7}, `{"A": 7.0}`},
		{&struct{ A whenPointed }{7}, `{"A": [7]}`},
		{struct {
			Skipped float64 `json:"-"`
			Dash    float64 `json:"-,"` //nolint:staticcheck // This is how a field is named "-".
			Empty   float64 `json:",omitempty"`
			Quoted  float64 `json:",string"`
			A       int     `json:"B"`
			B       float64 `json:"A"`
			hidden  float64
			Lower   int `json:"hidden"`
		}{1, 2, 0, 3, 4, 5, 6, 7}, `{"-": 2.0, "Quoted": "3", "B": 4, "A": 5.0, "hidden": 7}`},
		{struct {
			*ints
			floats
			Shadowed int
		}{&ints{1, 2, 3}, floats{4, 5, 6, 7}, 8}, `{"Last": 3, "Promoted": 5.0, "Contested": 6.0, "Shadowed": 8}`},
		{struct {
			floats
			ints
		}{}, `{"Shadowed": 0.0, "Promoted": 0.0, "Contested": 0.0, "Last": 0}`},
		{struct {
			*floats
			Chain `json:"chain"`
		}{nil, Chain{&Chain{nil, 1}, 2}}, `{"chain": {"Link": 2.0}}`},
		{struct {
			Misnamed float64 `json:"it's"` //nolint:staticcheck // The invalid name is what is tested.
		}{1}, `{"Misnamed": 1.0}`},
	} {
		v, err := core.FromAny(c.source)
		require.NoError(t, err, c.want)
		assert.Equal(t, c.want, v.String())
	}
}
