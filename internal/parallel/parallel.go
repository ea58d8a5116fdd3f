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
	errs := make([]error, (count+run-1)/run)
	var next atomic.Int64
	worker := func() {
		for r := int(next.Add(1)) - 1; r < len(errs) && ctx.Err() == nil; r = int(next.Add(1)) - 1 {
			for i := r * run; i < min((r+1)*run, count) && errs[r] == nil; i++ {
				errs[r] = work(i)
			}
		}
	}
	var helpers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(errs)) - 1 {
		helpers.Go(worker)
	}
	worker()
	helpers.Wait()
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
			if err := job(ctx, i); err != nil {
				stop(err)
			}
		})
	}
	jobs.Wait()
	return context.Cause(ctx)
}
