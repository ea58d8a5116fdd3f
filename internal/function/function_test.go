package function_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/function"
)

func TestEachRowAgreesWithTheParser(t *testing.T) {
	for _, f := range function.All() {
		usage := expr.MustParse(strings.Replace(f.Usage, ", T)", ", int)", 1))
		example := expr.MustParse(f.Example)
		assert.Equal(t, usage.Operation(), example.Operation(), f.Usage)
		assert.Equal(t, f.Name, example.Name(), f.Usage)
		assert.NoError(t, example.Unbound(), f.Usage)
		assert.NotEmpty(t, f.Help, f.Usage)
	}
}

func TestEachSharedFunctionIsComplete(t *testing.T) {
	for i, f := range function.Shared {
		assert.Same(t, &function.Shared[i], function.Lookup(f.Name), "%s is declared twice", f.Name)
		require.NotEmpty(t, f.Signatures, f.Name)
		for _, types := range f.Signatures {
			assert.Len(t, types, 1+f.Arity(), f.Name)
		}
	}
	assert.Nil(t, function.Lookup("truthy"))
}
