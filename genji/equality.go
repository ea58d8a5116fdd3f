package genji

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

var (
	eqNull = rules.Engine.Says("genji.eq.null", `null == 0`,
		"NULL is the absence of data, so comparing with it gives NULL")
	eqTypes = rules.Page.Says("genji.eq.types", `0 == ""`,
		"Only INTEGER to DOUBLE is converted, so other different types are unequal")
	eqBools = rules.Engine.Says("genji.eq.bools", `true == true`,
		"A BOOL equals only the same BOOL")
	eqIntegers = rules.Page.Says("genji.eq.integers", `0 == 0`,
		"Two INTEGERs are compared exactly, in all 64 bits")
	eqIntDouble = rules.Page.Says("genji.eq.integer-double", `0 == 0.0`,
		"An INTEGER is converted to DOUBLE to meet one, which rounds it past 2^53")
	eqDoubles = rules.Engine.Says("genji.eq.doubles", `0.0 == 0.0`,
		"DOUBLEs follow IEEE 754: NaN equals nothing, and -0.0 equals 0.0")
	eqTexts = rules.Engine.Says("genji.eq.texts", `"" == ""`,
		"TEXTs and BLOBs are equal only byte for byte")
	eqArrays = rules.Engine.Says("genji.eq.arrays", `[] == []`,
		"ARRAYs are compared item by item, where 1 equals 1.0 and NULL equals NULL")
	eqDocuments = rules.Engine.Says("genji.eq.documents", `{} == {}`,
		"DOCUMENTs are compared key by key in sorted order, where 1 equals 1.0 and NULL equals NULL")
	isNull = rules.Engine.Says("genji.is.null", `null is 0`,
		"IS treats NULL as a value that equals only itself")
)

func (e edition) equal(a, b core.Value) dialects.Outcome {
	switch kind := a.Kind(); {
	case a.IsNull() || b.IsNull():
		return eqNull.Gives(core.Null())
	case kind != b.Kind() && a.IsNumber() && b.IsNumber():
		return eqIntDouble.GivesBool(a.Float() == b.Float())
	case kind != b.Kind():
		return eqTypes.GivesBool(false)
	case kind == core.KindInt:
		return eqIntegers.GivesBool(a.Int() == b.Int())
	case kind == core.KindFloat:
		return eqDoubles.GivesBool(a.Float() == b.Float())
	case kind == core.KindString || kind == core.KindBytes:
		return eqTexts.GivesBool(a.Text() == b.Text())
	case kind == core.KindBool:
		return eqBools.GivesBool(a.Bool() == b.Bool())
	}
	c := comparison{edition: e}
	same := c.values(a, b) == 0
	if a.Kind() == core.KindArray {
		return c.rule(eqArrays).GivesBool(same)
	}
	return c.rule(eqDocuments).GivesBool(same)
}

func (e edition) is(a, b core.Value) dialects.Outcome {
	if a.IsNull() || b.IsNull() {
		return isNull.GivesBool(a.IsNull() && b.IsNull())
	}
	return e.self.Equal(a, b)
}
