package server

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"github.com/typelens/typelens/dialects"
)

const (
	turnLength = 32              // The questions that one request sends before another may.
	maxWait    = 2 * time.Second // A request stops waiting once another's turn has lasted this long.
)

var (
	errBusy = errors.New("is still busy with an earlier question")
	errLate = errors.New("did not answer in time")
)

// shared is an adapter that requests take turns to use. Cancelling a call's context stops an adapter's
// process, so it never gets a request's context: if the request gives up, the turn still finishes.
type shared struct {
	dialects.Answerer
	turn      chan struct{}
	turnBegan atomic.Pointer[time.Time] // Nil between turns.
}

// Share makes an adapter safe for requests that may be cancelled or run out of time.
func Share(adapter dialects.Answerer) dialects.Answerer {
	return &shared{Answerer: adapter, turn: make(chan struct{}, 1)}
}

// Answer gives up a little before the request's deadline, so that the other dialects' answers can still be sent.
func (s *shared) Answer(ctx context.Context, questions []dialects.Question) (all []dialects.Result, err error) {
	if deadline, ok := ctx.Deadline(); ok {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)*3/4)
		defer cancel()
	}
	for some := range slices.Chunk(questions, turnLength) {
		results, err := s.answerInTurn(ctx, some)
		if errors.Is(err, errBusy) || errors.Is(err, errLate) {
			return nil, fmt.Errorf("adapter %s %w", s.Info().Name, err)
		}
		if err != nil {
			return nil, fmt.Errorf("stopped until 'typelens serve' is run again: %w", err)
		}
		all = append(all, results...)
	}
	return all, nil
}

func (s *shared) answerInTurn(ctx context.Context, questions []dialects.Question) ([]dialects.Result, error) {
	if err := s.awaitTurn(ctx); err != nil {
		return nil, err
	}
	var results []dialects.Result
	done := make(chan error, 1)
	go func() {
		var err error
		results, err = s.Answerer.Answer(context.WithoutCancel(ctx), questions)
		s.turnBegan.Store(nil)
		<-s.turn
		done <- err
	}()
	select {
	case err := <-done:
		return results, err
	case <-ctx.Done():
		return nil, errLate
	}
}

// awaitTurn does not wait at all for an adapter that has long been stuck, so that other answers are not delayed.
func (s *shared) awaitTurn(ctx context.Context) error {
	wait := maxWait
	if began := s.turnBegan.Load(); began != nil {
		wait -= time.Since(*began)
	}
	select {
	case s.turn <- struct{}{}:
		s.turnBegan.Store(new(time.Now()))
		return nil
	case <-time.After(wait):
		return errBusy
	case <-ctx.Done():
		return errLate
	}
}
