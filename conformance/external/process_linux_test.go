package external

import (
	"context"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/testkit"
)

func isRunning(pid string) bool {
	stat, err := os.ReadFile("/proc/" + pid + "/stat")
	return err == nil && !strings.Contains(string(stat), ") Z ")
}

func TestNoProcessIsLeftBehind(t *testing.T) {
	for name, end := range map[string]func(*Adapter, context.CancelFunc){
		"closed":      func(a *Adapter, _ context.CancelFunc) { a.Close() },
		"interrupted": func(_ *Adapter, cancel context.CancelFunc) { cancel() },
	} {
		ctx, cancel := context.WithCancel(t.Context())
		a, err := Start(ctx, Config{Name: "mine", Command: testkit.Adapter("parent")})
		require.NoError(t, err)
		results, err := a.Answer(ctx, conformance.Questions(expr.MustParse(`1`)))
		require.NoError(t, err)
		child := results[0].String()
		require.True(t, isRunning(child))

		end(a, cancel)
		assert.Eventually(t, func() bool { return !isRunning(child) && !isRunning(strconv.Itoa(a.process.command.Process.Pid)) },
			30*time.Second, 10*time.Millisecond, name)
		a.Close()
		cancel()
	}
}
