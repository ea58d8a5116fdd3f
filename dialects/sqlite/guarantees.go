package sqlite

import (
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

var guarantees = dialects.Guarantees{
	Numbers: dialects.NumbersExactly, Containers: dialects.ContainersInOrder, SkipsByLiterals: true,
	Converts: containerAsText, Except: except,
}

func containerAsText(constant *expr.Node) []core.Value {
	if v := constant.Value(); isContainer(v) {
		return []core.Value{core.String(textOf(v))}
	}
	return nil
}

func except(use dialects.Use, x, y dialects.Class) bool {
	switch use {
	case dialects.UseTruthy: // It reads the number that a text starts with.
		return x.Varies(core.KindString, core.KindBytes)
	case dialects.UseLength, dialects.UseCount:
		return true
	case dialects.UsePart:
		return isParsed(x)
	case dialects.UseIn:
		return x.Written.Op() == expr.Cast || isParsed(y) || mayMeetAsText(x, y)
	}
	hasAffinity := y.Written.Op() == expr.Cast // A cast converts the other operand.
	return hasAffinity || dependsOnText(x, y, use == dialects.UseOrder)
}

// isParsed reports whether a scalar that is looked into is first read as JSON text. One on a path is not.
func isParsed(x dialects.Class) bool {
	return !x.Value().IsNull() && !isContainer(x.Value()) && !isRecordPath(x.Written)
}

// mayMeetAsText reports whether a search of some rows may compare a container with a string that spells it.
func mayMeetAsText(wanted, rows dialects.Class) bool {
	if isContainer(wanted.Value()) {
		return rows.Varies(core.KindString, core.KindArray, core.KindObject)
	}
	maySpell := startsAsContainer(wanted.Value())
	if !wanted.IsConstant { // A name is tried as the text of some containers, which stand for the rest.
		maySpell = wanted.Value().Kind() == core.KindString && isCutAmongContainers(wanted)
	}
	return maySpell && rows.Varies(core.KindArray, core.KindObject)
}

// dependsOnText reports whether it matters how the containers of a class are spelled, in a comparison with y.
func dependsOnText(x, y dialects.Class, isOrdering bool) bool {
	other := y.Value()
	switch {
	case !x.Varies(core.KindArray, core.KindObject) || classOf(other) != classText:
		return false
	case !y.IsConstant:
		return (isOrdering || !isContainer(other)) && isCutAmongContainers(x)
	case isContainer(other): // The order of an object's keys counts.
		return isOrdering || (other.Len() > 0 && other.Has(core.HasObject))
	}
	return startsAsContainer(other)
}

// isCutAmongContainers reports whether some constant of a class may separate the texts of containers.
func isCutAmongContainers(x dialects.Class) bool {
	return slices.ContainsFunc(x.Cuts, func(cut *expr.Node) bool { return startsAsContainer(cut.Value()) })
}

// startsAsContainer reports whether v is a container, or a string that may lie among their texts.
func startsAsContainer(v core.Value) bool {
	text := v.Text()
	return isContainer(v) || (text != "" && (text[0] == '[' || text[0] == '{'))
}
