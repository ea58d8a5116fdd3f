package sqlite

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

var (
	loadScalar = rules.Engine.Says("sqlite.load", `9007199254740993`,
		"NULL, a 64-bit INTEGER, a REAL, TEXT and a BLOB are held as they are")
	loadBool = rules.Engine.Notes("sqlite.load.bool", `true`,
		"SQLite has no booleans: true is 1 and false is 0")
	loadNaN = rules.Engine.Notes("sqlite.load.nan", `nan`,
		"SQLite has no NaN, and holds NULL instead")
	loadJSON = rules.Engine.Notes("sqlite.load.json", `[1, true]`,
		"An array or an object is JSON in a TEXT")
)

// A TEXT is a string, one of these three types, or an array or an object of a record that is not yet spelled out.
// An INTEGER is an int, or the boolean that a test gave.
type (
	// jsonText is minified JSON with SQLite's JSON subtype, so that json_array nests it and does not quote it.
	jsonText string
	// storedJSON is the JSON of an array or an object that has lost that subtype.
	storedJSON string
	// rawText is not valid UTF-8.
	rawText string
)

func (t jsonText) String() string   { return string(t) }
func (t storedJSON) String() string { return string(t) }
func (t rawText) String() string    { return string(t) }

// class is a storage class, with INTEGER and REAL as one. They sort in this order.
type class int

const (
	classNull class = iota
	classNumber
	classText
	classBlob
)

func classOf(v core.Value) class {
	switch v.Kind() {
	case core.KindNull:
		return classNull
	case core.KindBool, core.KindInt, core.KindFloat:
		return classNumber
	case core.KindBytes:
		return classBlob
	default:
		return classText
	}
}

func typeName(v core.Value) string {
	if v.Kind() == core.KindFloat {
		return "REAL"
	}
	return [...]string{classNull: "NULL", classNumber: "INTEGER", classText: "TEXT", classBlob: "BLOB"}[classOf(v)]
}

func isContainer(v core.Value) bool { return v.Kind() == core.KindArray || v.Kind() == core.KindObject }
func isNaN(v core.Value) bool       { return math.IsNaN(v.Float()) }

// isContainerText reports whether v is the TEXT that SQLite has in place of an array or an object.
func isContainerText(v core.Value) bool {
	_, isStored := v.Opaque().(storedJSON)
	return isStored || holdsContainer(v)
}

// plain turns a test's boolean into the INTEGER that it is.
func plain(v core.Value) core.Value {
	switch {
	case v.Kind() != core.KindBool:
		return v
	case v.Bool():
		return core.Int(1)
	}
	return core.Int(0)
}

func newText(text string) core.Value {
	if utf8.ValidString(text) {
		return core.String(text)
	}
	return core.Wrap(rawText(text))
}

// textOf returns the bytes of any value but NULL, as a cast to TEXT gives them.
func textOf(v core.Value) string {
	switch v.Kind() {
	case core.KindBool, core.KindInt:
		return strconv.FormatInt(plain(v).Int(), 10)
	case core.KindFloat:
		return spellReal(v.Float())
	case core.KindArray, core.KindObject:
		return string(appendDocument(nil, v))
	case core.KindOpaque:
		return v.Opaque().String()
	default:
		return v.Text()
	}
}

// beforeNUL returns as much of a text as C's string functions see.
func beforeNUL(text string) string {
	before, _, _ := strings.Cut(text, "\x00")
	return before
}

func load(v core.Value) dialects.Outcome {
	switch {
	case v.Kind() == core.KindBool:
		return loadBool.Gives(plain(v))
	case isNaN(v):
		return loadNaN.Gives(core.Null())
	case !isContainer(v):
		return loadScalar.Gives(v)
	case v.Has(core.HasBytes):
		return loadWithBlobs(v)
	}
	return loadJSON.Gives(core.Wrap(jsonText(textOf(v))))
}

// loadWithBlobs builds a container that no JSON text can spell, as json_array and json_object do.
func loadWithBlobs(container core.Value) dialects.Outcome {
	var failure *dialects.Rule
	loaded := container.Map(func(item core.Value) core.Value {
		o := load(item)
		if o.Status() != dialects.Answered {
			failure = o.Rule
		}
		return o.Value
	})
	if failure != nil {
		return failure.Refuses()
	}
	return build(loaded)
}

func export(v core.Value) dialects.Outcome {
	if classOf(v) == classText && v.Kind() != core.KindString {
		v = core.String(decodeUTF8(textOf(v)))
	}
	return dialects.Outcome{Value: v}
}

// decodeUTF8 reads text as sql.js does, with one U+FFFD for each stray byte or unfinished character.
func decodeUTF8(text string) string {
	var decoded strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		for size < len(text) && !utf8.FullRuneInString(text[:size+1]) {
			size++
		}
		decoded.WriteRune(r)
		text = text[size:]
	}
	return decoded.String()
}
