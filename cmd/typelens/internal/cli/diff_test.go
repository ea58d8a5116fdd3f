package cli_test

import "testing"

func TestDiffDoesNotPassWithoutAnswers(t *testing.T) {
	const nothing = "nothing was compared"
	runGateCases(t, []gateCase{
		{command: "diff genji mistql --cases -", stdin: "1 ** 2", status: 2, err: nothing},
		{command: "diff genji mine --cases -" + saying("mine", `{"*": "?"}`), stdin: "1\n2", status: 2, err: nothing},
		{command: "diff groq@1.30.3 groq@live --cases -" + saying("groq@live", `{"*": "0"}`), stdin: "2 ** 0.5", status: 2, err: nothing},
		{command: "diff genji cozo --cases -", stdin: "1 ** 2", status: 1, out: "Only one of them can express it\n"},
		{
			command: "diff genji mine --cases -" + saying("mine", `{"1": "1", "*": "?"}`), stdin: "1\n2", status: 1,
			out: "An adapter replies \"?\" to what the other answers\n\n  2  (1 case)\n",
		},
		{
			command: "diff genji@0.15.3 genji@live --cases -" + saying("genji@live", `{"1": "1", "*": "?"}`), stdin: "1\nsort([])",
			out: "do not differ on any of 1 case.\nSkipped 1 case",
		},
		{
			command: "diff groq@1.30.3 groq@live --cases -" + saying("groq@live", `{"*": "1.0"}`), stdin: "1\n2 ** 0.5",
			out: "do not differ on any of 1 case.\nExcused 1 difference",
		},
		{command: "diff cozo mine --timeout 0" + saying("mine", `{}`), status: 2, err: "--timeout must be more than zero"},
		{command: "diff cozo genji --random -1", status: 2, err: "must not be negative"},
	})
}
