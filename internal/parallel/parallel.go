// Package parallel spreads independent work over all cores.
package parallel

import (
	"cmp"
	"context"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Each calls work for 0 to count-1, in batches of the given size. It returns
// the error of the lowest index that failed, so that timing cannot change it.
func Each(ctx context.Context, count, size int, work func(i int) error) error {
	errs := make([]error, (count+size-1)/size) // One for each batch.
	var next atomic.Int64
	worker := func() error {
		for ctx.Err() == nil {
			batch := int(next.Add(1)) - 1
			if batch >= len(errs) {
				break
			}
			for i := batch * size; i < min((batch+1)*size, count) && errs[batch] == nil; i++ {
				errs[batch] = work(i)
			}
		}
		return ctx.Err()
	}
	var others errgroup.Group
	for range min(runtime.GOMAXPROCS(0), len(errs)) - 1 {
		others.Go(worker)
	}
	return cmp.Or(worker(), others.Wait(), cmp.Or(errs...))
}

// All runs every job at once, however many cores there are, for jobs that
// mostly wait. The first to fail cancels the others, and its error is returned.
func All(ctx context.Context, count int, job func(ctx context.Context, i int) error) error {
	if count == 1 {
		return job(ctx, 0)
	}
	jobs, shared := errgroup.WithContext(ctx)
	for i := range count {
		jobs.Go(func() error { return job(shared, i) })
	}
	err := jobs.Wait()
	return cmp.Or(context.Cause(ctx), err)
}
