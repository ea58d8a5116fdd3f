package genji

import (
	"bytes"
	"strconv"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/genji/internal/loosejson"
	"github.com/typelens/typelens/internal/jsontext"
)

var (
	textFromContainer = rules.Page.Says("genji.cast.text.json", `[] as string`,
		"An ARRAY or a DOCUMENT is written as JSON with spaces, its keys in stored order")

	textJSONEscapes = rules.Departure.Says("genji.cast.text.json-escapes", `["\u001f"] as string`,
		`The text is valid JSON, so a control character is written as in \u001f`)
	textGoEscapes = rules.Departure.Says("genji.cast.text.go-escapes", `["\u001f"] as string`,
		`The engine writes Go's escapes, such as \x1f, which are not JSON`)
	textNonFiniteRefused = rules.Departure.Refuses("genji.cast.text.non-finite", `[nan] as string`,
		"JSON has no NaN or infinity, so a container with one cannot be cast")
	textNonFiniteWritten = rules.Departure.Says("genji.cast.text.go-non-finite", `[nan] as string`,
		"The engine writes NaN and +Inf, which are not JSON")
)

func (e edition) containerToText(x core.Value) dialects.Outcome {
	w := jsonWriter{edition: e, rule: textFromContainer}
	if x.Has(core.HasNonFinite) {
		if !e.shipped {
			return textNonFiniteRefused.Refuses()
		}
		w.rule = textNonFiniteWritten
	}
	text := w.append(nil, x)
	return w.rule.Gives(core.String(string(text)))
}

// jsonWriter notes a departure that it meets in rule.
type jsonWriter struct {
	edition
	rule *dialects.Rule
}

func (w *jsonWriter) append(dst []byte, v core.Value) []byte {
	switch v.Kind() {
	case core.KindFloat:
		return appendDouble(dst, v.Float())
	case core.KindString:
		return w.appendString(dst, v.Text())
	case core.KindBytes:
		return w.append(dst, blobToText(v).Value)
	case core.KindArray:
		return kit.AppendList(dst, "[", ", ", "]", v.Len(), func(dst []byte, i int) []byte { return w.append(dst, v.Item(i)) })
	case core.KindObject:
		return kit.AppendList(dst, "{", ", ", "}", v.Len(), func(dst []byte, i int) []byte {
			key, value := v.Member(i)
			return w.append(append(w.appendString(dst, key), ": "...), value)
		})
	default:
		return append(dst, v.String()...)
	}
}

// appendString escapes the same characters in both editions. They differ only where Go's escape is not JSON's.
func (w *jsonWriter) appendString(dst []byte, s string) []byte {
	start := len(dst)
	dst = jsontext.AppendEscaped(dst, s, func(r rune) bool { return !strconv.IsPrint(r) })
	switch {
	case !bytes.Contains(dst[start:], []byte(`\u`)) || string(dst[start:]) == strconv.Quote(s):
		return dst
	case w.shipped:
		w.rule = textGoEscapes
		return strconv.AppendQuote(dst[:start], s)
	}
	w.rule = textJSONEscapes
	return dst
}

var (
	containerFromText = rules.Page.Says("genji.cast.container.text", `"[1, 2.0]" as array`,
		"TEXT is read as a JSON array or object, and whole numbers in it stay INTEGERs")
	containerFromBadText = rules.Page.Refuses("genji.cast.container.bad-text", `"" as array`,
		"Only the JSON of an array casts to ARRAY, and only that of an object to DOCUMENT")

	containerFromJSONOnly = rules.Departure.Refuses("genji.cast.container.json-only", `"[01] x" as array`,
		"Only valid JSON, with nothing after it, casts to ARRAY or DOCUMENT")
	containerFromLooseText = rules.Departure.Says("genji.cast.container.loose", `"[01] x" as array`,
		"The engine also takes trailing text, leading zeros and a comma after an object's last member")
)

func (e edition) textToContainer(target core.Kind) dialects.Unary {
	return func(x core.Value) dialects.Outcome {
		v, ok := loosejson.Parse(x.Text())
		if !ok || v.Kind() != target {
			return containerFromBadText.Refuses()
		}
		switch _, err := core.ParseJSON(x.Text()); {
		case err == nil:
			return containerFromText.Gives(v)
		case e.shipped:
			return containerFromLooseText.Gives(v)
		}
		return containerFromJSONOnly.Refuses()
	}
}
