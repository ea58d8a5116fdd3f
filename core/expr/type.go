package expr

import "slices"

// Type is the target of a cast, or the type of a column.
type Type string

// The types. The last three are for columns only.
const (
	TypeBool      Type = "bool"
	TypeInt       Type = "int"
	TypeFloat     Type = "float"
	TypeString    Type = "string"
	TypeBytes     Type = "bytes"
	TypeArray     Type = "array"
	TypeObject    Type = "object"
	TypeDatetime  Type = "datetime"
	TypeAny       Type = "any"
	TypeRef       Type = "ref"
	TypeComponent Type = "component"
)

// CastTypes lists what may follow "as".
func CastTypes() []Type {
	return []Type{TypeBool, TypeInt, TypeFloat, TypeString, TypeBytes, TypeArray, TypeObject, TypeDatetime}
}

// ColumnTypes lists what store takes.
func ColumnTypes() []Type {
	return slices.Concat(CastTypes(), []Type{TypeAny, TypeRef, TypeComponent})
}
