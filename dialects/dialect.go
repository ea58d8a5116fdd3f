// Package dialects is the contract between a language and the rest of typelens,
// and the evaluator that walks an expression through one.
//
// To use a language, get its [Dialect] from its own package, such as
// genji.Documented(). To make one, pass a [Semantics] to [New], or change
// another with [Dialect.Derive].
package dialects

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/core/expr"
)

// Dialect is one edition of one language, ready to answer questions. It is
// immutable, and safe to share between goroutines.
type Dialect struct {
	info   Info
	sem    Semantics
	define func(*Semantics) // It fills in a fresh sem.
	operations
	rules genericRules

	language            *Language
	documented, shipped *Dialect
}

// Info describes a dialect.
type Info struct {
	Name     string  `json:"name"`     // As in "mistql" or "mistql@0.4.12".
	Language string  `json:"language"` // As in "MistQL".
	Edition  Edition `json:"edition"`
	Source   string  `json:"source"` // The page or the engine that it follows.
}

// Edition says which authority a dialect follows.
type Edition string

// The editions.
const (
	Documented Edition = "documented" // The language's page; where that is silent, its engine.
	Shipped    Edition = "shipped"    // One version of its engine, quirks included.
	Custom     Edition = "custom"     // Its author, who made it with New.
	External   Edition = "external"   // Another program, which is asked each question.
)

// Language describes a language that has both editions.
type Language struct {
	Name       string // As in "mistql".
	Title      string // As in "MistQL".
	Version    string // The engine's.
	Page       string // What the documented edition follows.
	Engine     string // What the shipped edition follows.
	Departures []Departure
}

// New returns a dialect of the given name.
func New(name string, s Semantics) *Dialect {
	s = s.clone()
	return newDialect(customInfo(name), func(fresh *Semantics) { *fresh = s.clone() })
}

// Derive returns a dialect that is d with some operations replaced. The change
// also shows in those that the language builds on them, as most build ! on Truthy.
func (d *Dialect) Derive(name string, change func(*Semantics)) *Dialect {
	return newDialect(customInfo(name), func(s *Semantics) {
		d.define(s)
		*s = s.clone()
		s.Plain, s.UsualScalars = 0, false // They are promises about operations that may now be replaced.
		change(s)
	})
}

func customInfo(name string) Info {
	return Info{Name: name, Language: name, Edition: Custom, Source: "Go code"}
}

// NewEditions returns a language's two editions, named "name" and "name@version".
// Each function fills in a Semantics. Its operations may keep the pointer, and
// call Equal, Compare, Order and Truthy through it, to follow a [Dialect.Derive].
func NewEditions(l Language, asDocumented, asShipped func(*Semantics)) (documented, shipped *Dialect) {
	documented = newDialect(Info{Name: l.Name, Language: l.Title, Edition: Documented, Source: l.Page}, asDocumented)
	shipped = newDialect(Info{Name: l.Name + "@" + l.Version, Language: l.Title, Edition: Shipped, Source: l.Engine}, asShipped)
	for _, d := range [...]*Dialect{documented, shipped} {
		d.language, d.documented, d.shipped = &l, documented, shipped
	}
	return documented, shipped
}

func newDialect(info Info, define func(*Semantics)) *Dialect {
	prefix, _, _ := strings.Cut(info.Name, "@")
	self := new(Semantics)
	define(self)
	d := &Dialect{info: info, sem: self.clone(), define: define, rules: newGenericRules(prefix, info.Language)}
	d.operations = d.sem.operations()
	self.standInForRemoved(d.rules)
	return d
}

// Info describes d.
func (d *Dialect) Info() Info { return d.info }

// String returns d's name.
func (d *Dialect) String() string { return d.info.Name }

// Editions returns both editions of d's language, or two nils if it has only d.
func (d *Dialect) Editions() (documented, shipped *Dialect) { return d.documented, d.shipped }

// Departures lists where the two editions of d's language differ.
func (d *Dialect) Departures() []Departure {
	if d.language == nil {
		return nil
	}
	return slices.Clone(d.language.Departures)
}

// Source returns n in the language's own syntax, and false if the language has no such text.
func (d *Dialect) Source(n *expr.Node) (string, bool) {
	if d.sem.Source == nil || d.unsupported(n) != nil {
		return "", false
	}
	return d.sem.Source(n)
}
