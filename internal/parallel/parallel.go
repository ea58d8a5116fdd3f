// Package parallel spreads independent work over all cores.
package parallel

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Each calls work for 0 to count-1, in runs of the given length. It returns
// the error of the lowest number that failed, so that timing cannot change it.
func Each(ctx context.Context, count, run int, work func(i int) error) error {
	errs := make([]error, (count+run-1)/run) // One for each run.
	var runsTaken atomic.Int64
	worker := func() {
		for ctx.Err() == nil {
			taken := int(runsTaken.Add(1)) - 1
			if taken >= len(errs) {
				return
			}
			first := taken * run
			end := min(first+run, count)
			for i := first; i < end && errs[taken] == nil; i++ {
				errs[taken] = work(i)
			}
		}
	}
	var others sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(errs)) - 1 {
		others.Go(worker)
	}
	worker()
	others.Wait()
	return cmp.Or(ctx.Err(), cmp.Or(errs...))
}

// All runs every job at once, however many cores there are, for jobs that
// mostly wait. The first to fail stops the others, and its error is returned.
func All(ctx context.Context, count int, job func(ctx context.Context, i int) error) error {
	if count == 1 {
		return job(ctx, 0)
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var jobs sync.WaitGroup
	for i := range count {
		jobs.Go(func() {
			err := job(ctx, i)
			if err != nil {
				stop(err)
			}
		})
	}
	jobs.Wait()
	return context.Cause(ctx)
}
