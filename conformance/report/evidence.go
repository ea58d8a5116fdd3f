package report

import (
	"context"
	"iter"
	"slices"

	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
)

// evidence is how well the built-in dialects match the recordings. Model-labelled outcomes are counted separately.
type evidence struct {
	Fidelity      []fidelity     `json:"fidelity"`
	ModelLabelled []expectations `json:"model_labelled"`
}

// fidelity is how many of an engine's recorded answers the dialect that follows it reproduces.
type fidelity struct {
	Dialect    string `json:"dialect"`
	Engine     string `json:"engine"`
	Reproduced int    `json:"reproduced"`
	Recorded   int    `json:"recorded"`
}

// expectations counts the outcomes that a model took from a language's manual, and those that its dialect matches.
type expectations struct {
	Dialect  string `json:"dialect"`
	Met      int    `json:"met"`
	Expected int    `json:"expected"`
}

// recordedDialects returns both editions of each language in the report that has two, and then its familiar dialects.
func (r *Report) recordedDialects() (list []*dialects.Dialect) {
	for _, language := range r.languages() {
		documented, shipped := language.Editions()
		list = append(list, documented, shipped)
	}
	for _, familiar := range builtin.Familiar() {
		if slices.Contains(r.answerers, dialects.Answerer(familiar)) {
			list = append(list, familiar)
		}
	}
	return list
}

func (r *Report) evidence(ctx context.Context) (evidence, error) {
	list := r.recordedDialects()
	if len(list) == 0 {
		return evidenceOf(ctx, nil, nil)
	}
	builtIn, err := recordings.Builtin(ctx)
	if err != nil {
		return evidence{}, err
	}
	return evidenceOf(ctx, list, builtIn)
}

func evidenceOf(ctx context.Context, list []*dialects.Dialect, all []*recordings.Recording) (evidence, error) {
	e := evidence{Fidelity: []fidelity{}, ModelLabelled: []expectations{}}
	for _, d := range list {
		var recorded, labelled score
		for _, recording := range all {
			if !slices.Contains(recording.Dialects, d.String()) {
				continue
			}
			cells, err := recording.Check(ctx, d.String(), d)
			if err != nil {
				return e, err
			}
			if recording.ModelLabelled {
				labelled.add(cells)
			} else {
				recorded.add(cells)
			}
		}
		if recorded.cells > 0 {
			e.Fidelity = append(e.Fidelity, fidelity{d.String(), d.Info().Source, recorded.passed, recorded.cells})
		}
		if labelled.cells > 0 {
			e.ModelLabelled = append(e.ModelLabelled, expectations{d.String(), labelled.passed, labelled.cells})
		}
	}
	return e, nil
}

type score struct{ passed, cells int }

func (s *score) add(cells iter.Seq[recordings.Cell]) {
	for cell := range cells {
		s.cells++
		if !cell.Failed() {
			s.passed++
		}
	}
}
