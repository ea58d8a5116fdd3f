package unexamined_test

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/internal/unexamined"
)

func TestAShareIsAnOmissionOnceMostOfItIsSkipped(t *testing.T) {
	ctx, log := unexamined.Watch(t.Context())
	count := func(of string, examined, skipped int) {
		unexamined.Count(ctx, unexamined.Share{Of: of, Why: "why", Examined: examined, Skipped: skipped})
	}
	count("lines", 1000, 0)
	count("cases", 5, 0)
	var group sync.WaitGroup
	for range 1000 {
		group.Go(func() { count("lines", 0, 1) })
	}
	group.Wait()
	assert.Empty(t, log.Omissions(), "half is not most")

	count("lines", 0, 1)
	unexamined.Note(ctx, unexamined.Omission{What: "a file"})
	assert.Equal(t, []unexamined.Omission{
		{What: "a file"}, {What: "1,001 of the 2,001 lines went unexamined: why"},
	}, log.Omissions())
}

func TestEvidenceIsNeverAssumedOrTakenBack(t *testing.T) {
	ctx, log := unexamined.Watch(t.Context())
	unexamined.Count(ctx, unexamined.Share{Of: "questions", Examined: 1})
	found, _ := log.HasEvidence()
	assert.False(t, found)

	unexamined.Evidence(ctx, false, "no records")
	found, whyNot := log.HasEvidence()
	assert.False(t, found)
	assert.Equal(t, "no records", whyNot)

	unexamined.Evidence(ctx, true, "")
	unexamined.Evidence(ctx, false, "no records")
	found, _ = log.HasEvidence()
	assert.True(t, found)
}

func TestAnOmissionGoesOnlyToTheNearestLog(t *testing.T) {
	ctx, outer := unexamined.Watch(t.Context())
	ctx, inner := unexamined.Watch(ctx)
	unexamined.Note(ctx, unexamined.Omission{What: "watched"})
	unexamined.Note(t.Context(), unexamined.Omission{What: "unwatched"})
	assert.Empty(t, outer.Omissions())
	assert.Equal(t, []unexamined.Omission{{What: "watched"}}, inner.Omissions())
}
