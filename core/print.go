package core

import (
	"encoding/base64"
	"errors"
	"math"
	"strconv"

	"github.com/typelens/typelens/internal/jsontext"
)

// String returns v in the neutral notation, with its keys as written.
func (v Value) String() string { return string(printer{}.append(nil, v)) }

// Canonical returns v as a recording writes it: in the notation, with its keys sorted.
func (v Value) Canonical() string {
	var buffer [64]byte
	return string(printer{sorted: true}.append(buffer[:0], v))
}

// MarshalJSON returns compact JSON that [ParseJSON] reads back as v: a float
// has a point or an exponent, and keys stay as written. Bytes become base64
// text. It fails on NaN, an infinity or an opaque value.
func (v Value) MarshalJSON() ([]byte, error) {
	switch {
	case v.Has(HasNonFinite):
		return nil, errors.New("JSON has no NaN or infinity")
	case v.Has(HasOpaque):
		return nil, errors.New("JSON cannot represent a language's own type")
	}
	return printer{json: true}.append(nil, v), nil
}

// UnmarshalJSON sets v to what [ParseJSON] reads.
func (v *Value) UnmarshalJSON(text []byte) error {
	parsed, err := ParseJSON(string(text))
	if err == nil {
		*v = parsed
	}
	return err
}

type printer struct{ sorted, json bool }

func (p printer) append(dst []byte, v Value) []byte {
	switch v.Kind() {
	case KindBool:
		return strconv.AppendBool(dst, v.Bool())
	case KindInt:
		return strconv.AppendInt(dst, v.Int(), 10)
	case KindFloat:
		return appendFloat(dst, v.Float())
	case KindString:
		return jsontext.AppendVisible(dst, v.Text())
	case KindBytes:
		opening, closing := `bytes("`, `")`
		if p.json {
			opening, closing = `"`, `"`
		}
		dst = append(dst, opening...)
		dst = base64.StdEncoding.AppendEncode(dst, []byte(v.Text()))
		return append(dst, closing...)
	case KindArray:
		dst = append(dst, '[')
		for i, item := range v.items() {
			if i > 0 {
				dst = p.separate(dst, ',')
			}
			dst = p.append(dst, item)
		}
		return append(dst, ']')
	case KindObject:
		return p.appendObject(dst, v)
	case KindOpaque:
		return append(dst, v.Opaque().String()...)
	default:
		return append(dst, "null"...)
	}
}

func (p printer) appendObject(dst []byte, v Value) []byte {
	dst = append(dst, '{')
	for i := range v.Len() {
		if i > 0 {
			dst = p.separate(dst, ',')
		}
		key, value := v.Member(i)
		if p.sorted {
			key, value = v.SortedMember(i)
		}
		dst = jsontext.AppendVisible(dst, key)
		dst = p.separate(dst, ':')
		dst = p.append(dst, value)
	}
	return append(dst, '}')
}

func (p printer) separate(dst []byte, mark byte) []byte {
	if p.json {
		return append(dst, mark)
	}
	return append(dst, mark, ' ')
}

func appendFloat(dst []byte, f float64) []byte {
	switch {
	case math.IsNaN(f):
		return append(dst, "nan"...)
	case math.IsInf(f, 1):
		return append(dst, "inf"...)
	case math.IsInf(f, -1):
		return append(dst, "-inf"...)
	}
	return jsontext.AppendFloat(dst, f, 1e-6, 1e21)
}
