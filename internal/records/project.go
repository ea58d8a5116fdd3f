package records

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/jsonfields"
)

// Project validates a record, and builds only its wanted members. See [jsonfields.Project].
func Project(text string, wanted func(key string) bool) (core.Value, error) {
	return jsonfields.Project(text, wanted)
}
