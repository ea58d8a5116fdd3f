// Package known has the languages in which the command and the playground read questions.
package known

import (
	"sync"

	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/question"
)

// Languages returns every built-in dialect.
var Languages = sync.OnceValue(func() question.Languages { return append(builtin.All(), builtin.Familiar()...) })
