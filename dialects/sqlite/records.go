package sqlite

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/sqlite/internal/json5"
)

var (
	fieldFound = rules.Engine.Says("sqlite.field", `a with {"a": 1}`,
		"->> gives a field's number, string or null as an SQL value")
	fieldAbsent = rules.Engine.Notes("sqlite.field.absent", `a with {}`,
		"An absent field is NULL")
	fieldRepeated = rules.Engine.Notes("sqlite.field.repeated", `a with {"a": 1, "a": 2}`,
		"Of a repeated key, ->> finds the first")
	fieldBytes = rules.Engine.Lacks("sqlite.field.bytes", `a with {"a": bytes("YQ==")}`,
		"A record is JSON, which has no bytes")
	wholeRecord = rules.Engine.Notes("sqlite.record", `@ with {"a": 1}`,
		"The record is JSON in a TEXT")
	extractedBool = rules.Engine.Notes("sqlite.get.bool", `a with {"a": true}`,
		"->> gives true as 1 and false as 0")
	extractedJSON = rules.Engine.Notes("sqlite.get.json", `a with {"a": [1, 2]}`,
		"->> gives an array or an object as its JSON, in a plain TEXT")

	getFound = rules.Engine.Says("sqlite.get", `[1, 2][0]`,
		"->> gives the first member with a key, or the item at an index, from 0 or back from -1")
	getMissing = rules.Engine.Notes("sqlite.get.missing", `{"a": 1}.b`,
		"->> gives NULL where the JSON has no such member or item")
	getNull = rules.Engine.Says("sqlite.get.null", `null[0]`,
		"->> gives NULL if either operand is NULL")
	getNotInteger = rules.Engine.Says("sqlite.get.no-integer", `[1, 2][1.0]`,
		"Only an INTEGER is an index: any other value's text is a key, which an array lacks")
	getBadPath = rules.Engine.Refuses("sqlite.get.bad-path", `{}["" ++ ""]`,
		"A computed key is read as a JSON path, and this one is malformed")
)

func absent(*expr.Node, core.Value) dialects.Outcome { return fieldAbsent.Gives(core.Null()) }
func repeated(first, _ core.Value) dialects.Outcome  { return fieldRepeated.Gives(first) }

func field(_ string, value core.Value) dialects.Outcome {
	if value.Has(core.HasBytes) {
		return fieldBytes.Refuses()
	}
	return sqlValue(value, fieldFound)
}

func record(whole core.Value) dialects.Outcome {
	switch {
	case whole.Has(core.HasBytes):
		return fieldBytes.Refuses()
	case isContainer(whole):
		return wholeRecord.Gives(whole)
	}
	return wholeRecord.Gives(core.String(string(appendDocument(nil, whole))))
}

// lookup finds a piece of JSON by a key. If there is none, it returns the rule that says why.
type lookup func(json, key core.Value) (core.Value, *dialects.Rule)

// extract is ->>. If the result is only a step on a longer path it is ->, which neither fails nor has a rule.
func extract(find lookup, isStep bool) dialects.Binary {
	return func(x, key core.Value) dialects.Outcome {
		if x.IsNull() {
			return getNull.Gives(x)
		}
		json, miss := readJSON(x)
		if miss == nil {
			json, miss = find(json, key)
		}
		switch {
		case miss != nil:
			return miss.Gives(core.Null())
		case isStep:
			return dialects.Outcome{Value: sqlValue(json, nil).Value}
		}
		return sqlValue(json, getFound)
	}
}

var get = extract(byKeyOrPath, false)

// asStep prepares what a field or a step gave for a constant key or index, to which every scalar is alike.
func asStep(v core.Value) core.Value {
	if isContainerText(v) {
		return v
	}
	return core.Wrap(jsonText("null"))
}

// asJSON returns what a path into the record holds as -> gives it, so that a string is not read as JSON itself.
func asJSON(v core.Value) core.Value {
	if v.Kind() != core.KindString && !v.IsNumber() {
		return v
	}
	return core.Wrap(jsonText(appendDocument(nil, v)))
}

// byKey compares keys only up to a NUL.
func byKey(json, key core.Value) (core.Value, *dialects.Rule) {
	object, wanted := opened(json), beforeNUL(textOf(key))
	if object.Kind() == core.KindArray {
		return core.Null(), getNotInteger
	}
	for name, value := range object.Members() {
		if beforeNUL(name) == wanted {
			return value, nil
		}
	}
	return core.Null(), getMissing
}

func byIndex(array core.Value, at int64) (core.Value, *dialects.Rule) {
	if at < 0 {
		at += int64(array.Len())
	}
	if array.Kind() != core.KindArray || at < 0 || at >= int64(array.Len()) {
		return core.Null(), getMissing
	}
	return array.Item(int(at)), nil
}

func byKeyOrPath(json, key core.Value) (core.Value, *dialects.Rule) {
	switch key = plain(key); key.Kind() {
	case core.KindNull:
		return key, getNull
	case core.KindInt:
		return byIndex(opened(json), key.Int())
	default:
	}
	switch path := beforeNUL(textOf(key)); {
	case path == "":
		return core.Null(), getBadPath
	case path[0] == '$':
		return byPath(json, path[1:])
	case path[0] == '[' && len(path) > 2 && path[len(path)-1] == ']':
		return byPath(json, path)
	default:
		return byPath(json, `."`+path+`"`)
	}
}

// pathStep matches a quoted key, a bare key, an index, or one that is counted back from the end.
var pathStep = regexp.MustCompile(`^(?s:\."((?:[^"\\]|\\.)*)"|\.([^".[][^.[]*)|\[(\d+)]|\[#(-\d+)?])`)

// byPath finds a path malformed only when it gets that far.
func byPath(json core.Value, path string) (_ core.Value, miss *dialects.Rule) {
	for path != "" && miss == nil {
		switch step := pathStep.FindStringSubmatch(path); {
		case path[0] == '[' && opened(json).Kind() != core.KindArray:
			miss = getMissing
		case step == nil:
			miss = getBadPath
		case path[0] == '.':
			json, miss = byKey(json, newText(json5.Unescape(step[1])+step[2]))
			path = path[len(step[0]):]
		case strings.Trim(step[3]+step[4], "-0") == "" && path[1] == '#': // One past the last item.
			miss = getMissing
		default:
			at, _ := strconv.ParseInt(step[3]+step[4], 10, 64)
			json, miss = byIndex(opened(json), at)
			path = path[len(step[0]):]
		}
	}
	return json, miss
}
