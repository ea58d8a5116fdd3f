package dialects

import (
	"cmp"
	"errors"
	"fmt"
	"hash/maphash"
	"maps"
	"slices"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// Dialect is one edition of one language, ready to answer questions. It is
// immutable, and safe to share between goroutines.
type Dialect struct {
	info   Info
	define func(*Semantics) // It fills in a fresh Semantics, for d and for each dialect derived from it.
	sem    *Semantics

	// These are decided once, from sem.
	operators     []operator // By Op.
	functions     map[string]Operation
	order         func(a, b core.Value) int
	takesShortcut bool
	rules         genericRules

	cache *ruleCache // It changes no answer.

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
	return Define(customInfo(name), func(fresh *Semantics) { *fresh = s.clone() })
}

// Define returns a dialect whose Semantics define fills in. Its operations may keep the pointer,
// and call Equal, Compare, Order and Truthy through it, to follow a [Dialect.Derive].
// Only the name is needed of info.
func Define(info Info, define func(*Semantics)) *Dialect {
	usual := customInfo(info.Name)
	info.Language = cmp.Or(info.Language, usual.Language)
	info.Edition = cmp.Or(info.Edition, usual.Edition)
	info.Source = cmp.Or(info.Source, usual.Source)

	prefix, _, _ := strings.Cut(info.Name, "@")
	d := &Dialect{info: info, define: define, sem: new(Semantics), rules: newGenericRules(prefix, info.Language)}
	d.cache = &ruleCache{seed: maphash.MakeSeed()}
	*d.sem = d.sem.clone() // So that its maps can be written to.
	define(d.sem)
	d.resolveOperations()
	return d
}

func customInfo(name string) Info {
	return Info{Name: name, Language: name, Edition: Custom, Source: "Go code"}
}

// NewEditions returns a language's two editions, named "name" and "name@version".
// Each function fills in a Semantics, as for [Define].
func NewEditions(l Language, asDocumented, asShipped func(*Semantics)) (documented, shipped *Dialect) {
	info := Info{Name: l.Name, Language: l.Title, Edition: Documented, Source: l.Page}
	documented = Define(info, asDocumented)
	info.Name, info.Edition, info.Source = l.Name+"@"+l.Version, Shipped, l.Engine
	shipped = Define(info, asShipped)
	for _, d := range [...]*Dialect{documented, shipped} {
		d.language, d.documented, d.shipped = &l, documented, shipped
	}
	return documented, shipped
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

// Rules lists the rules that d's language states, for all its editions. It omits
// those that every dialect gets, which only state what it lacks.
func (d *Dialect) Rules() []*Rule { return slices.Clone(d.sem.Rules) }

// Functions lists, in order, the functions that d has: those of [expr.Functions], and its own.
func (d *Dialect) Functions() []string { return slices.Sorted(maps.Keys(d.functions)) }

// Parse reads text in the language's own syntax. The error is a [*core.SyntaxError],
// or matches [errors.ErrUnsupported] if d has no parser.
func (d *Dialect) Parse(source string) (expr.Query, error) {
	if d.sem.Parse == nil {
		return expr.Query{}, fmt.Errorf("%s cannot read its own syntax: %w", d, errors.ErrUnsupported)
	}
	return d.sem.Parse(source)
}

// Source returns n in the language's own syntax, and false if the language has no such text.
func (d *Dialect) Source(n *expr.Node) (string, bool) {
	if d.sem.Source == nil || d.unsupported(n) != nil {
		return "", false
	}
	return d.sem.Source(n)
}
