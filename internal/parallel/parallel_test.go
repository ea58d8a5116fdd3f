package parallel_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/internal/parallel"
)

func TestEachVisitsEveryIndexOnce(t *testing.T) {
	for _, count := range []int{0, 1, 7, 8, 9, 100} {
		visits := make([]int, count)
		require.NoError(t, parallel.Each(t.Context(), count, 8, func(i int) error {
			visits[i]++
			return nil
		}))
		assert.Equal(t, slices.Repeat([]int{1}, count), visits)
	}
}

func TestEachReturnsTheErrorOfTheLowestIndex(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	laterOneFailed := make(chan struct{})
	err := parallel.Each(t.Context(), 3, 1, func(i int) error {
		switch i {
		case 0:
			<-laterOneFailed
		case 2: // It starts only once 1 has failed.
			close(laterOneFailed)
		}
		return fmt.Errorf("index %d", i)
	})
	assert.EqualError(t, err, "index 0")
}

func TestCancellingIsAnErrorEvenIfNoJobFails(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, parallel.Each(ctx, 9, 1, func(int) error { panic("it was cancelled") }), context.Canceled)
	assert.ErrorIs(t, parallel.All(ctx, 2, func(context.Context, int) error { return nil }), context.Canceled)
}

func TestAllCancelsTheOthersAndReturnsTheFirstError(t *testing.T) {
	failure := errors.New("failure")
	assert.Equal(t, failure, parallel.All(t.Context(), 3, func(ctx context.Context, i int) error {
		if i == 2 {
			return failure
		}
		<-ctx.Done()
		return ctx.Err()
	}))
}
