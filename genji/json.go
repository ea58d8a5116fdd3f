package genji

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/genji/internal/loosejson"
)

var (
	textFromContainer = rules.Page.Says("genji.cast.text.json", `{"b": [1, 2], "a": null} as string`,
		"An ARRAY or a DOCUMENT is written as JSON, with a space after each comma and colon")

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

// jsonWriter records in rule any departure that it meets.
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
		return kit.AppendList(dst, "[", ", ", "]", v.Len(), func(dst []byte, i int) []byte {
			return w.append(dst, v.Item(i))
		})
	case core.KindObject:
		return kit.AppendList(dst, "{", ", ", "}", v.Len(), func(dst []byte, i int) []byte {
			key, value := v.Member(i)
			dst = append(w.appendString(dst, key), ": "...)
			return w.append(dst, value)
		})
	default:
		return append(dst, v.String()...)
	}
}

// appendString escapes the same characters in both editions. They differ only where Go's escape is not JSON's.
func (w *jsonWriter) appendString(dst []byte, s string) []byte {
	start := len(dst)
	dst = kit.AppendJSONString(dst, s, func(r rune) bool { return !strconv.IsPrint(r) })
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
		"TEXT is read as a JSON array or object")
	containerFromBadText = rules.Page.Refuses("genji.cast.container.bad-text", `"[1]" as object`,
		"Only the JSON of an array casts to ARRAY, and only that of an object to DOCUMENT")

	containerFromJSONOnly = rules.Departure.Refuses("genji.cast.container.json-only", `"[01] x" as array`,
		"Only valid JSON of the right type, with nothing after it, casts to ARRAY or DOCUMENT")
	containerFromLooseText = rules.Departure.Says("genji.cast.container.loose", `"[01] x" as array`,
		"The engine also accepts some invalid JSON, and ignores whatever follows it")
	containerFromAnyStart = rules.Departure.Says("genji.cast.container.any-start", `"x1]" as array`,
		"The engine accepts any first character as an ARRAY's opening bracket")

	containerAsWritten = rules.Departure.Says("genji.cast.container.as-written", `"[25000000000000000000]" as array`,
		"Valid JSON keeps every item, read as any JSON reader would")
	containerTooLarge = rules.Departure.Refuses("genji.cast.container.too-large", `"[1, 1e999, 2]" as array`,
		"JSON with a number beyond the largest DOUBLE does not cast")
	containerWrapsNumber = rules.Departure.Says("genji.cast.container.wraps", `"[25000000000000000000]" as array`,
		"The engine misses the overflow of some whole numbers beyond 64 bits, so they wrap around")
	containerDropsItem = rules.Departure.Says("genji.cast.container.drops", `"[1, 1e999, 2]" as array`,
		"The engine silently drops an ARRAY's item that it cannot read")
	containerGarblesText = rules.Departure.Says("genji.cast.container.garbles", `"[\"\\ud83d\\uffff\"]" as array`,
		"The engine joins a lone surrogate and what follows it into one wrong character")
	containerUnreadField = rules.Departure.Refuses("genji.cast.container.unread", `"{\"a\": 1e999}" as object`,
		"The engine cannot read a number beyond the largest DOUBLE or a lone surrogate, so the cast fails")

	// This is a limit of typelens and not a rule of Genji's, so it is not in the rulebook.
	containerTooDeep = &dialects.Rule{
		ID: "genji.cast.container.too-deep", Basis: dialects.FromChoice, Status: dialects.Refused,
		Reason: fmt.Sprintf("typelens does not read JSON that nests more than %d levels deep", core.MaxDepth),
	}
)

func (e edition) textToContainer(target core.Kind) dialects.Unary {
	return func(x core.Value) dialects.Outcome {
		loose, looseErr := loosejson.Parse(x.Text(), target)
		strict, strictErr := core.ParseJSON(x.Text())
		isJSON := strictErr == nil && strict.Kind() == target
		isMisread := looseErr != nil || loose.Dropped || loose.Wrapped || loose.Garbled
		switch {
		case errors.Is(looseErr, core.ErrTooDeep):
			return containerTooDeep.Refuses()
		case !isJSON && looseErr != nil:
			return containerFromBadText.Refuses()
		case isJSON && !isMisread:
			return containerFromText.Gives(loose.Value)
		case e.shipped && looseErr != nil:
			return containerUnreadField.Refuses()
		case e.shipped:
			return looseRule(loose).Gives(loose.Value)
		case !isJSON:
			return containerFromJSONOnly.Refuses()
		case strict.Has(core.HasNonFinite):
			return containerTooLarge.Refuses()
		}
		return containerAsWritten.Gives(strict)
	}
}

func looseRule(loose loosejson.Result) *dialects.Rule {
	switch {
	case loose.Unopened:
		return containerFromAnyStart
	case loose.Dropped:
		return containerDropsItem
	case loose.Wrapped:
		return containerWrapsNumber
	case loose.Garbled:
		return containerGarblesText
	}
	return containerFromLooseText
}
