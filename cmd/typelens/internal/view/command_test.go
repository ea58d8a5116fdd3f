package view_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/cmd/typelens/internal/view"
	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/dialects/builtin"
)

func TestACommandNamesOnlyWhatIsNotItsDefault(t *testing.T) {
	documented, shipped := conformance.Answerers(builtin.Documented()...), conformance.Answerers(builtin.Shipped()...)
	execs := view.Execs{"jq": "jq=node jq.mjs"}
	assert.Equal(t, "typelens eval", execs.Command("eval", documented))
	assert.Equal(t, "typelens eval -d shipped", execs.Command("eval", shipped))
	assert.Equal(t, "typelens equiv", execs.Command("equiv", shipped))
	assert.Equal(t, "typelens equiv -d mistql,groq,cozo,genji", execs.Command("equiv", documented))
	assert.Equal(t, "typelens eval -d javascript,jq,sqlite --exec 'jq=node jq.mjs'",
		execs.Command("eval", conformance.Answerers(builtin.Familiar()...)))
}
