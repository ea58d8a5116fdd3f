// Package function declares the notation's functions. The parser, the help, the manual,
// the suite, the topics and the generator all read them from here.
package function

// Function is one that several languages have. Each dialect adds its own implementation and spelling.
type Function struct {
	Name    string
	Usage   string // A call of it, with names for its operands.
	Help    string
	Example string

	Inputs     []Values    // What the suite gives to each operand, in every combination.
	Batch      int         // The suite asks the lowest first. It only grows at its end, so a new row takes a new batch.
	Signatures []Signature // The types with which the generator calls it.
	IsOrdering bool        // Whether all that it is about is how items compare.
}

// Arity is the number of operands that f takes.
func (f *Function) Arity() int { return len(f.Inputs) }

// Values are those of one operand, written in the notation.
type Values struct {
	Standard bool     // Whether they start with the suite's standard values, which cover every type.
	Listed   []string // Those that follow.
	PairsOf  []string // Each list of two of these comes last.
}

// Signature is the type of a result, and then those of the operands.
type Signature []Type

// Type is a rough type that holds across languages.
type Type uint8

// The types.
const (
	Any Type = iota
	Bool
	Number
	Text
	List
	Object
	Datetime
	Bytes
	Index // A number that is mostly small and whole.
)

// Lookup returns the row of [Shared] with that name, or nil.
func Lookup(name string) *Function {
	for i := range Shared {
		if Shared[i].Name == name {
			return &Shared[i]
		}
	}
	return nil
}
