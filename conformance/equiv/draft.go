package equiv

import (
	"cmp"
	"context"
	"slices"
	"unicode/utf8"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

const maxPlans = 4000 // Of each way to combine repairs.

// draft is a filter to be repaired for a target.
type draft struct {
	target dialects.Answerer
	filter *expr.Node
	sites  []site // One for each node, operands first.
}

// site is a node, and those of its repairs that change the target's source, each in its own way.
type site struct {
	kind    siteKind
	repairs []repair
}

// siteKind is the same for sites that are likely to need the same repair.
type siteKind struct {
	operation string
	isNegated bool
}

// plan has the repair for each site, or nil.
type plan []repair

type candidate struct {
	draft  *draft
	plan   plan
	source string
}

func (c candidate) length() int { return utf8.RuneCountInString(c.source) }

func newDraft(target dialects.Answerer, filter *expr.Node) *draft {
	d := &draft{target: target, filter: filter}
	d.addSites(filter, filter)
	unchanged, _ := sourceOf(target, filter)
	for i := range d.sites {
		sources := map[string]bool{unchanged: true}
		d.sites[i].repairs = slices.DeleteFunc(slices.Clone(d.sites[i].repairs), func(m repair) bool {
			alone := make(plan, len(d.sites))
			alone[i] = m
			c, ok := d.candidate(alone)
			isNew := ok && !sources[c.source]
			sources[c.source] = true
			return !isNew
		})
	}
	return d
}

func (d *draft) addSites(n, parent *expr.Node) {
	for _, arg := range n.Args() {
		d.addSites(arg, n)
	}
	kind := siteKind{familyOf(n), parent.Op() == expr.Not}
	d.sites = append(d.sites, site{kind, repairsFor(n, takesConditions(parent))})
}

func (d *draft) repaired(p plan) *expr.Node {
	var rebuild func(n *expr.Node) *expr.Node
	rebuild = func(n *expr.Node) *expr.Node {
		args := n.Args()
		for i, arg := range args {
			args[i] = rebuild(arg)
		}
		n = n.WithArgs(args...)
		m := p[0]
		p = p[1:]
		if m == nil {
			return n
		}
		return cmp.Or(m(n), n)
	}
	return rebuild(d.filter)
}

func (d *draft) candidate(p plan) (candidate, bool) {
	source, ok := sourceOf(d.target, d.repaired(p))
	return candidate{d, p, source}, ok
}

// candidates repairs each site in its own way, as far as the number of plans allows. So that
// a long filter can be repaired throughout, it also repairs all sites of one operation alike.
func (d *draft) candidates(ctx context.Context) (found []candidate, err error) {
	var apart, alike [][]int
	for i, s := range d.sites {
		if len(s.repairs) == 0 {
			continue
		}
		apart = append(apart, []int{i})
		group := slices.IndexFunc(alike, func(group []int) bool { return s.isLike(d.sites[group[0]]) })
		if group < 0 {
			alike = append(alike, []int{i})
		} else {
			alike[group] = append(alike[group], i)
		}
	}
	for _, p := range slices.Concat(d.plans(apart), d.plans(alike)) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if c, ok := d.candidate(p); ok {
			found = append(found, c)
		}
	}
	return found, nil
}

func (s site) isLike(other site) bool {
	return s.kind == other.kind && len(s.repairs) == len(other.repairs)
}

// familyOf names an operation, where the four comparisons of order are one.
func familyOf(n *expr.Node) string {
	if slices.Contains([]expr.Op{expr.LessOrEqual, expr.Greater, expr.GreaterOrEqual}, n.Op()) {
		return expr.Less.String()
	}
	return n.Operation()
}

// plans returns those that repair no group of sites, then one, then two and so on. A group's sites get the same repair.
func (d *draft) plans(groups [][]int) []plan {
	plans := []plan{make(plan, len(d.sites))}
	firstFree := []int{0} // For each plan, the group after the last that it repairs.
	for i := 0; i < len(plans) && len(plans) < maxPlans; i++ {
		for g := firstFree[i]; g < len(groups); g++ {
			for m := range d.sites[groups[g][0]].repairs {
				longer := slices.Clone(plans[i])
				for _, site := range groups[g] {
					longer[site] = d.sites[site].repairs[m]
				}
				plans, firstFree = append(plans, longer), append(firstFree, g+1)
			}
		}
	}
	return plans
}
