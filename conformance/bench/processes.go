package main

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/dialects/builtin"
)

//go:embed groq.mjs
var groqScript string

// process runs a command to its end, with a file as its standard input if one is named.
func process(input string, words ...string) work {
	return func(n int) {
		for range n {
			command := exec.Command(words[0], words[1:]...)
			command.Dir, command.Stderr = *adapters, os.Stderr
			file, err := os.Open(cmp.Or(input, os.DevNull))
			check(err)
			command.Stdin = file
			check(cmp.Or(command.Run(), file.Close()))
		}
	}
}

func processes(scratch string) {
	ours := func(input string, args ...string) contender {
		return contender{run: process(input, append([]string{*binary}, args...)...)}
	}
	if name := "Whole process: 200,000 lines of GROQ"; wanted(name) {
		lines := groqLines(filepath.Join(scratch, "lines.groq"))
		row(name, "groq-js, in Node", process(lines, "node", "--input-type=module", "--eval", groqScript),
			ours(lines, "eval", "--syntax", "groq", "-d", "groq@1.30.3", "--format", "tsv"))
	}
	if name := "Whole process: `filter --rows` on 200 MB"; wanted(name) {
		path := filepath.Join(scratch, "people.jsonl")
		writeRecords(path, "", "\n", "\n", person)
		var contenders []contender
		for _, d := range builtin.Shipped() {
			run := ours("", "filter", "--rows", "-d", d.String(), condition, path).run
			contenders = append(contenders, contender{d.Info().Language, run})
		}
		const selection = `select(.age > 30 and .address.city == "Oslo" and .score >= 2.5)`
		row(name, "`jq -c 'select(…)'`", process("", "jq", "-c", selection, path), contenders...)
	}
	row("Whole process: `check`", "", nil, ours("", "check"))
	row("Whole process: `report`", "", nil, ours("", "report", "-o", filepath.Join(scratch, "report.html")))

	for _, input := range []struct {
		name, opening, separator, closing string
		record                            func(i int) []byte
	}{
		{"tweets, as JSON Lines", "", "\n", "\n", tweets()},
		{"small orders, as JSON Lines", "", "\n", "\n", order},
		{"small orders, as one array", "[", ",", "]", order},
	} {
		if name := "Whole process: `audit` of 200 MB of " + input.name; wanted(name) {
			path := filepath.Join(scratch, "audit.json")
			writeRecords(path, input.opening, input.separator, input.closing, input.record)
			row(name, "`jq empty`", process("", "jq", "empty", path), ours("", "audit", path))
		}
	}
}

// groqLines repeats the recorded GROQ expressions.
func groqLines(path string) string {
	all, err := recordings.Builtin(context.Background())
	check(err)
	at := slices.IndexFunc(all, func(r *recordings.Recording) bool { return r.Name == "syntax-groq.tsv" })
	questions := all[at].Questions()
	var text bytes.Buffer
	for i := range 200_000 {
		fmt.Fprintln(&text, questions[i%len(questions)].Text)
	}
	check(os.WriteFile(path, text.Bytes(), 0o600))
	return path
}

func writeRecords(path, opening, separator, closing string, record func(i int) []byte) {
	file, err := os.Create(path)
	check(err)
	out := bufio.NewWriter(file)
	for i, size := 0, 0; size < 200e6; i, opening = i+1, separator {
		n, _ := fmt.Fprintf(out, "%s%s", opening, record(i)) // Flush returns the error.
		size += n
	}
	_, _ = out.WriteString(closing)
	check(cmp.Or(out.Flush(), file.Close()))
}

func tweets() func(i int) []byte {
	var search struct{ Statuses []json.RawMessage }
	check(json.Unmarshal(realDocuments()["twitter_status"], &search))
	return func(i int) []byte {
		var line bytes.Buffer
		check(json.Compact(&line, search.Statuses[i%len(search.Statuses)]))
		return line.Bytes()
	}
}

// order is a record of about 200 bytes, dense in numbers, with an id past 2^53.
func order(i int) []byte {
	r := rand.New(rand.NewPCG(uint64(i), 1))
	return fmt.Appendf(nil, `{"id":%d,"n":%d,"user":{"name":"user%d","email":"u%d@example.com","age":%d,"active":%t},`+
		`"price":%.2f,"tags":["a","bb"],"note":null,"geo":[%.6f,%.6f]}`,
		1<<60+r.Int64N(1<<50), i, r.IntN(1e6), i, r.IntN(90), i%3 == 0, r.Float64()*100, r.Float64()*90, r.Float64()*90)
}
