package sqlite

import (
	"cmp"
	"math"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/dialects/sqlite/internal/json5"
)

// maxText bounds a TEXT that an operation makes. Quoting JSON inside JSON doubles its backslashes each time.
const maxText = 32 << 20

var (
	built = rules.Engine.Notes("sqlite.json.built", `[1 == 1, 0.1 + 0.2]`,
		"json_array and json_object write SQL values as JSON in a TEXT")
	builtQuoting = rules.Engine.Notes("sqlite.json.quoted", `[a] with {"a": [1]}`,
		"json_array and json_object quote a plain TEXT, even one that holds JSON")
	jsonHugeHex = rules.Engine.Refuses("sqlite.json.huge-hex", `sum("[0x10000000000000000]")`,
		"A hexadecimal number of more than 64 bits cannot be taken out of JSON5")
	jsonBlob = rules.Engine.Refuses("sqlite.json.blob", `[bytes("YQ==")]`,
		"JSON cannot hold a BLOB")
	jsonMalformed = rules.Engine.Refuses("sqlite.json.malformed", `"abc"[0]`,
		"The value's text is read as JSON, and is neither JSON nor JSON5")
	jsonBinary = rules.Choice.Refuses("sqlite.json.binary", `[bytes("EzE=")]`,
		"SQLite would read this BLOB as JSONB, its internal format, which typelens does not")
	tooLong = rules.Choice.Refuses("sqlite.too-long",
		strings.Repeat(`[`, 26)+`"\\"`+strings.Repeat(`] ++ ""`, 26),
		"typelens limits a TEXT to 32 MiB, where SQLite stops at a billion bytes")
)

// appendJSON writes an array or an object as minified JSON, and leaves what is in it to part.
func appendJSON(dst []byte, v core.Value, part func([]byte, core.Value) []byte) []byte {
	if v.Kind() == core.KindArray {
		return kit.AppendList(dst, "[", ",", "]", v.Len(), func(dst []byte, i int) []byte {
			return part(dst, v.Item(i))
		})
	}
	return kit.AppendList(dst, "{", ",", "}", v.Len(), func(dst []byte, i int) []byte {
		key, value := v.Member(i)
		return part(append(kit.AppendJSONString(dst, key, nil), ':'), value)
	})
}

// appendDocument writes a literal or a record, with no bytes in it, as the JSON that a user would store.
func appendDocument(dst []byte, v core.Value) []byte {
	switch {
	case isContainer(v):
		return appendJSON(dst, v, appendDocument)
	case v.Kind() == core.KindString:
		return kit.AppendJSONString(dst, v.Text(), nil)
	case isNaN(v):
		return append(dst, "null"...)
	}
	return append(dst, strings.Replace(v.String(), "inf", "9e999", 1)...)
}

// build writes an array or an object of SQL values as json_array and json_object do.
func build(container core.Value) dialects.Outcome {
	rule := built
	var failure *dialects.Rule
	text := appendJSON(nil, container, func(dst []byte, item core.Value) []byte {
		switch _, isJSON := item.Opaque().(jsonText); {
		case len(dst) > maxText:
			return dst
		case item.IsNull():
			return append(dst, "null"...)
		case classOf(item) == classBlob:
			text, refusal := binaryJSON(item.Text())
			if text == "" {
				failure = cmp.Or(failure, refusal, jsonBlob)
			}
			return append(dst, text...)
		case math.IsInf(item.Float(), 0):
			return append(dst, strings.Replace(textOf(item), "Inf", "9.0e+999", 1)...)
		case isJSON || classOf(item) == classNumber:
			return append(dst, textOf(item)...)
		}
		text := textOf(item)
		if strings.HasPrefix(text, "[") || strings.HasPrefix(text, "{") {
			rule = builtQuoting
		}
		return kit.AppendJSONString(dst, text, nil)
	})
	switch {
	case failure != nil:
		return failure.Refuses()
	case len(text) > maxText:
		return tooLong.Refuses()
	}
	return rule.Gives(core.Wrap(jsonText(text)))
}

// binaryJSON returns the JSON of a BLOB that is JSONB of one byte, a refusal for any longer JSONB, and else neither.
// JSONB starts with a byte whose low half is a type, and whose high half is the size of the rest or of a count of it.
func binaryJSON(blob string) (jsonText, *dialects.Rule) {
	oneByte := [...]jsonText{"null", "true", "false", 7: `""`, `""`, `""`, `""`, "[]", "{}"}
	if blob == "" || int(blob[0]&15) >= len(oneByte) {
		return "", nil
	}
	kind, size, rest := blob[0]&15, uint64(blob[0]>>4), blob[1:]
	if size >= 12 && len(rest) >= 1<<(size-12) {
		count := rest[:1<<(size-12)]
		size, rest = 0, rest[len(count):]
		for i := range len(count) {
			size = size<<8 | uint64(count[i])
		}
	}
	startsAsJSONText := strings.IndexByte("{[0123456789", blob[0]) >= 0
	switch {
	case size != uint64(len(rest)) || (kind <= 2 && size > 0) || startsAsJSONText:
		return "", nil
	case size == 0 && oneByte[kind] != "":
		return oneByte[kind], nil
	}
	return "", jsonBinary
}

// readJSON takes any value but NULL as the JSON functions do. It gives a jsonText, or a record's own container.
func readJSON(x core.Value) (core.Value, *dialects.Rule) {
	if _, isJSON := x.Opaque().(jsonText); isJSON || isContainer(x) {
		return x, nil
	}
	if classOf(x) == classBlob {
		if text, refusal := binaryJSON(x.Text()); text != "" || refusal != nil {
			return core.Wrap(text), refusal
		}
	}
	minified, ok := json5.Minify(beforeNUL(textOf(x)), core.MaxDepth)
	if !ok {
		return core.Null(), jsonMalformed
	}
	return core.Wrap(jsonText(minified)), nil
}

// opened turns the jsonText of a container into an array or an object of jsonTexts, and leaves any other JSON.
func opened(json core.Value) core.Value {
	text, isText := json.Opaque().(jsonText)
	if !isText || !holdsContainer(json) {
		return json
	}
	var items []core.Value
	var members []core.Member
	for key, part := range json5.Parts(string(text)) {
		if text[0] == '[' {
			items = append(items, core.Wrap(jsonText(part)))
		} else {
			members = append(members, core.Member{Key: key, Value: core.Wrap(jsonText(part))})
		}
	}
	if text[0] == '[' {
		return core.Array(items...)
	}
	return core.Object(members...)
}

func holdsContainer(json core.Value) bool {
	text, isText := json.Opaque().(jsonText)
	return isContainer(json) || (isText && (text[0] == '[' || text[0] == '{'))
}

// rewritten returns a container as it is once SQLite has written it out, when a huge number is no longer hexadecimal.
func rewritten(container core.Value) core.Value {
	text, _ := container.Opaque().(jsonText)
	if !strings.Contains(string(text), json5.HugeHex) {
		return container
	}
	minified, _ := json5.Minify(string(text), core.MaxDepth)
	return core.Wrap(jsonText(minified))
}

// sqlValue returns a piece of JSON as ->> does, by the usual rule unless that changes its type.
func sqlValue(json core.Value, usual *dialects.Rule) dialects.Outcome {
	text, isText := json.Opaque().(jsonText)
	switch {
	case holdsContainer(json):
		return extractedJSON.Gives(stored(rewritten(json)))
	case json.Kind() == core.KindBool || text == "true" || text == "false":
		return extractedBool.Gives(plain(core.Bool(json.Bool() || text == "true")))
	case isNaN(json):
		return loadNaN.Gives(core.Null())
	case !isText:
		return usual.Gives(json)
	case strings.HasSuffix(string(text), json5.HugeHex):
		return jsonHugeHex.Refuses()
	case text == "null":
		return usual.Gives(core.Null())
	case text[0] == '"':
		return usual.Gives(newText(json5.Unescape(string(text[1 : len(text)-1]))))
	}
	return usual.Gives(numberOf(json))
}

// rowsOf returns the column "value" of json_each: a container's items, one row for a scalar, and none for NULL.
// The rule is a refusal if it returns null, and else a note or nil.
func rowsOf(list core.Value) (core.Value, *dialects.Rule) {
	if list.IsNull() {
		return core.Array(), rowsNotArray
	}
	json, refusal := readJSON(list)
	if refusal != nil {
		return core.Null(), refusal
	}
	json = opened(json)
	rows := json.AppendItems(nil)
	for _, value := range json.Members() {
		rows = append(rows, value)
	}
	if !isContainer(json) {
		rows = append(rows, json)
	}
	for i, row := range rows {
		if holdsContainer(row) {
			rows[i] = core.Wrap(jsonText(textOf(rewritten(row))))
			continue
		}
		o := sqlValue(row, nil)
		if o.Status() != dialects.Answered {
			return core.Null(), o.Rule
		}
		rows[i] = o.Value
	}
	if json.Kind() != core.KindArray {
		return core.Array(rows...), rowsNotArray
	}
	return core.Array(rows...), nil
}
