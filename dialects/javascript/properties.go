package javascript

import (
	"math"
	"strconv"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

var (
	getMember = rules.Engine.Says("javascript.get.key", `{"a": 1}.a`,
		"A key gives an object's value")
	getByString = rules.Engine.Says("javascript.get.as-string", `[7, 8][["1"]]`,
		`Every key is turned into a string, so 1, "1" and [1] are the same key`)
	getItem = rules.Engine.Says("javascript.get.index", `[7, 8][1]`,
		"An index counts an array's items from 0")
	getUnit = rules.Engine.Says("javascript.get.unit", `"a😀"[1]`,
		"An index counts a string's UTF-16 units from 0, so it can give half a surrogate pair")
	getLength = rules.Engine.Says("javascript.length", `length("a😀")`,
		"length counts an array's items, or a string's UTF-16 units")
	getMissing = rules.Engine.Notes("javascript.get.missing", `{"a": 1}.b`,
		"A missing property is undefined")
	getNoIndex = rules.Engine.Notes("javascript.get.no-index", `[7, 8][-1]`,
		"An index that is negative, fractional or past the end gives undefined")
	getInherited = rules.Engine.Notes("javascript.get.inherited", `truthy({}.constructor)`,
		"That name is inherited, so it gives a built-in function or prototype and not undefined")
	getOfNullish = rules.Engine.Refuses("javascript.get.nullish", `null.a`,
		"null and undefined have no properties, and reading one is a TypeError")
	getName = rules.Engine.Says("javascript.get.name", `{}.constructor.name`,
		"A built-in function has a name")
	getOfFunction = rules.Choice.Says("javascript.get.function", `{}.constructor.id`,
		"typelens gives a built-in function only a name property, whereas the engine's has a few more")
)

func get(x, key core.Value) dialects.Outcome {
	if isNullish(x) {
		return getOfNullish.Refuses()
	}
	name := toString(key)
	if name.Status() != dialects.Answered {
		return name
	}
	o := property(x, textOf(name.Value))
	switch {
	case o.Rule == getMissing && key.IsNumber() && (isArray(x) || classOf(x) == classString):
		o.Rule = getNoIndex
	case o.Rule == getMember && classOf(key) != classString, o.Rule == getItem && !key.IsNumber():
		o.Rule = getByString
	}
	return o
}

func property(x core.Value, name string) dialects.Outcome {
	contents, at := contentsOf(x), indexOf(name)
	switch {
	case isNullish(x):
		return getOfNullish.Refuses()
	case isFunction(x) && name == "name":
		return getName.Gives(core.String(referenceOf(x).function))
	case isFunction(x):
		return getOfFunction.Gives(undefined)
	case isArray(x) && name == "length":
		return getLength.Gives(core.Int(int64(contents.Len())))
	case isArray(x) && at < int64(contents.Len()):
		return roundedOr(getItem, inside(x, name, contents.Item(int(at))))
	case classOf(contents) == classString && name == "length":
		return getLength.Gives(core.Int(int64(len(unitsOf(textOf(contents))))))
	case classOf(contents) == classString:
		if units := unitsOf(textOf(contents)); at < int64(len(units)) {
			return getUnit.Gives(stringOfUnits(units[at : at+1]))
		}
	}
	if value, found := contents.Field(name); found {
		return roundedOr(getMember, inside(x, name, value))
	}
	if found := inherited(x, name); !isUndefined(found) {
		return getInherited.Gives(found)
	}
	return getMissing.Gives(undefined)
}

// noIndex is greater than every index.
const noIndex = math.MaxUint32

// indexOf returns the array index that a key represents, with no sign or leading zero, or else noIndex.
func indexOf(key string) int64 {
	if key == "" || key[0] < '0' || key[0] > '9' || (key[0] == '0' && key != "0") {
		return noIndex
	}
	at, err := strconv.ParseUint(key, 10, 32)
	if err != nil {
		return noIndex
	}
	return int64(at)
}

// inside returns what a container has under a key, as a reference if it can be reached again.
func inside(container core.Value, key string, value core.Value) core.Value {
	if outer := referenceOf(container); outer != nil {
		return referenceAt(outer.path, key, value)
	}
	return value
}

func referenceAt(path, key string, value core.Value) core.Value {
	if value.Depth() == 0 {
		return value
	}
	return core.Wrap(&reference{path: path + "[" + strconv.Quote(key) + "]", contents: value})
}

// itemsOf returns an array's items, each with its identity.
func itemsOf(list core.Value) core.Value {
	contents, at := contentsOf(list), -1
	if !list.Has(core.HasOpaque) || contents.Depth() == 1 {
		return contents
	}
	return contents.Map(func(item core.Value) core.Value {
		at++
		return inside(list, strconv.Itoa(at), item)
	})
}

// prototype has what the values of a type inherit, by name. Under "__proto__" is the prototype itself.
type prototype map[string]core.Value

func newPrototype(constructor string, wrapped core.Value, methods string) prototype {
	path := constructor + ".prototype"
	function := func(name string) core.Value {
		text := core.String("function " + name + "() { [native code] }")
		return core.Wrap(&reference{path: path + "." + name, contents: text, function: name})
	}
	itself := core.Wrap(&reference{path: path, contents: wrapped})
	p := prototype{"__proto__": itself, "constructor": function(constructor)}
	for _, method := range strings.Fields(methods) {
		alias, name, isAlias := strings.Cut(method, "=")
		if !isAlias {
			name = alias
		}
		p[alias] = function(name)
	}
	return p
}

var (
	objectPrototype = newPrototype("Object", core.Object(), `hasOwnProperty isPrototypeOf propertyIsEnumerable
		toLocaleString toString valueOf __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__`)
	booleanPrototype = newPrototype("Boolean", core.Bool(false), `toString valueOf`)
	numberPrototype  = newPrototype("Number", core.Float(0), `toExponential toFixed toLocaleString toPrecision
		toString valueOf`)
	arrayPrototype = newPrototype("Array", core.Array(), `at concat copyWithin entries every fill filter find
		findIndex findLast findLastIndex flat flatMap forEach includes indexOf join keys lastIndexOf map pop push
		reduce reduceRight reverse shift slice some sort splice toLocaleString toReversed toSorted toSpliced
		toString unshift values with`)
	stringPrototype = newPrototype("String", core.String(""), `anchor at big blink bold charAt charCodeAt
		codePointAt concat endsWith fixed fontcolor fontsize includes indexOf isWellFormed italics lastIndexOf link
		localeCompare match matchAll normalize padEnd padStart repeat replace replaceAll search slice small split
		startsWith strike sub substr substring sup toLocaleLowerCase toLocaleUpperCase toLowerCase toString
		toUpperCase toWellFormed trim trimEnd trimLeft=trimStart trimRight=trimEnd trimStart valueOf`)
)

// inherited returns undefined if x inherits nothing of that name.
func inherited(x core.Value, name string) core.Value {
	nearest := objectPrototype
	switch contents := contentsOf(x); {
	case isArray(x):
		nearest = arrayPrototype
	case classOf(contents) == classString:
		nearest = stringPrototype
	case classOf(contents) == classNumber:
		nearest = numberPrototype
	case classOf(contents) == classBoolean:
		nearest = booleanPrototype
	}
	for _, p := range [...]prototype{nearest, objectPrototype} {
		if found, has := p[name]; has && !isSameValue(found, x) {
			return found
		}
	}
	if name == "__proto__" { // x is the end of the chain.
		return core.Null()
	}
	return undefined
}
