package report

import (
	"context"

	"github.com/typelens/typelens/conformance"
)

// usesOfAField are the rows of the table that compares null with absent.
var usesOfAField = []string{
	`a`, `@.a`, `a.b`, `defined(a)`, `a == null`, `a is null`, `a != 1`, `a < 1`, `a >= 1`, `!a`, `a ?? 1`, `a + 1`,
	`a as string`, `length(a)`, `keeps(a == null)`, `keeps(a != 1)`, `keeps(a < 1)`, `keeps(defined(a) && a > 0)`,
}

// absence is one use of the field a, on a record where it is null and on one that lacks it.
type absence struct {
	Expression string             `json:"expression"`
	Null       conformance.Record `json:"null"`
	Absent     conformance.Record `json:"absent"`
}

func (r *Report) absences(ctx context.Context, cases *caseSet) ([]absence, error) {
	nulls, err := r.answerRows(ctx, cases, conformance.AbsentFields, `%s with {"a": null}`, usesOfAField)
	if err != nil {
		return nil, err
	}
	absents, err := r.answerRows(ctx, cases, conformance.AbsentFields, `%s with {}`, usesOfAField)
	table := []absence{}
	for i, absent := range absents {
		table = append(table, absence{absent.Label, nulls[i].Record, absent.Record})
	}
	return table, err
}

// contrast is one dialect's two answers in a row of that table.
type contrast struct {
	Null, Absent conformance.RecordResult
}

// Contrasts has one for each dialect.
func (a absence) Contrasts() (all []contrast) {
	for d, result := range a.Null.Results {
		all = append(all, contrast{result, a.Absent.Results[d]})
	}
	return all
}

// IsSame reports whether the absent field's answer would be shown exactly as the null's is.
func (c contrast) IsSame() bool {
	return c.Null.Outcome == c.Absent.Outcome && c.Null.Type == c.Absent.Type && !isChoiceBasis(c.Absent.Basis)
}

// DistinctType is the type of the absent field's answer if only the types differ, as with undefined and null.
func (c contrast) DistinctType() string {
	if c.Null.Outcome != c.Absent.Outcome || c.Null.Type == c.Absent.Type {
		return ""
	}
	return c.Absent.Type
}
