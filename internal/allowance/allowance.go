// Package allowance lets a caller bound, through a context, the bytes that many evaluations build together.
package allowance

import (
	"context"
	"sync/atomic"
)

type key struct{}

// With returns a context whose evaluations share that many bytes.
func With(ctx context.Context, bytes int64) context.Context {
	left := new(atomic.Int64)
	left.Store(bytes)
	return context.WithValue(ctx, key{}, left)
}

// Left returns the count of the bytes that remain, or nil if there is no such bound.
func Left(ctx context.Context) *atomic.Int64 {
	left, _ := ctx.Value(key{}).(*atomic.Int64)
	return left
}
