package cli_test

import "testing"

func TestAFlagIsToldFromANegatedField(t *testing.T) {
	runGateCases(t, []gateCase{
		{command: "eval -dcozo --format tsv -inf --inf -nan-1", out: "-inf\t-inf\n--inf\tinf\n-nan-1\tnan\n"},
		{command: "eval -h", out: "Examples:"},
		{command: "eval --sorce 1", status: 2, err: "unknown flag: --sorce"},
		{command: "eval -price", status: 2, err: "price is a field"},
	})
}
