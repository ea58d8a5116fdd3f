// Package unexamined is the one record of what a run did not examine.
//
// Whatever reads input, asks a dialect or bounds its memory writes here what it left out, through the run's
// context. A gate consults [Log.Omissions] once, at its end. So an omission that is added later fails every gate,
// with no check of its own. Nor does a gate pass until something has recorded [Evidence].
// With no [Log] in the context, nothing is recorded.
package unexamined

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/typelens/typelens/internal/display"
)

// Omission is something that was left out, and that could change a verdict.
type Omission struct {
	What string // A clause that names it, and says why.
	// Hides, if not zero, is the only finding that it could hide. Otherwise it could hide anything.
	Hides Finding
	// BadInput says that what was read is not what it was taken for, so that even a failed check means nothing.
	BadInput bool
	// Harmless says that it is only worth a warning, as an empty file among others is.
	Harmless bool
}

// Finding describes one of audit's. An empty field stands for any.
type Finding struct {
	Kind     string `json:"kind"`
	Severity string `json:"severity"`
	Path     string `json:"path"`
}

// Share counts things of one sort, of which some may be skipped. It is an omission once most are.
type Share struct {
	Of  string // A plural, such as "cases in groq". Shares of the same things add up.
	Why string // Why some were skipped.

	Examined, Skipped int
}

// Log has the omissions of one run. It is safe to share.
type Log struct {
	mutex     sync.Mutex
	omissions []Omission
	shares    []*Share
	sharesOf  map[string]*Share

	hasEvidence   bool
	whyNoEvidence string
}

type logKey struct{}

// Watch returns a context whose omissions go to a new log.
func Watch(ctx context.Context) (context.Context, *Log) {
	log := &Log{sharesOf: map[string]*Share{}}
	return context.WithValue(ctx, logKey{}, log), log
}

func write(ctx context.Context, change func(*Log)) {
	if log, isWatched := ctx.Value(logKey{}).(*Log); isWatched {
		log.mutex.Lock()
		defer log.mutex.Unlock()
		change(log)
	}
}

// Note records an omission.
func Note(ctx context.Context, o Omission) {
	write(ctx, func(l *Log) { l.omissions = append(l.omissions, o) })
}

// Count adds to a share.
func Count(ctx context.Context, more Share) {
	write(ctx, func(l *Log) {
		share := l.sharesOf[more.Of]
		if share == nil {
			l.sharesOf[more.Of], l.shares = &more, append(l.shares, &more)
			return
		}
		share.Examined += more.Examined
		share.Skipped += more.Skipped
	})
}

// Evidence records whether the run has examined any of what its verdict is about, and if not, why not.
// Once it has, later calls change nothing.
func Evidence(ctx context.Context, found bool, whyNot string) {
	write(ctx, func(l *Log) { l.hasEvidence, l.whyNoEvidence = l.hasEvidence || found, whyNot })
}

// HasEvidence reports whether any was recorded. If not, whyNot is the last reason that was given, if any.
func (l *Log) HasEvidence() (found bool, whyNot string) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.hasEvidence, l.whyNoEvidence
}

// Omissions returns those that were noted, and then each share that was mostly skipped.
func (l *Log) Omissions() []Omission {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	all := slices.Clone(l.omissions)
	for _, share := range l.shares {
		if share.Skipped > share.Examined {
			what := fmt.Sprintf("%s of the %s %s went unexamined: %s",
				display.Count(share.Skipped), display.Count(share.Skipped+share.Examined), share.Of, share.Why)
			all = append(all, Omission{What: what})
		}
	}
	return all
}
