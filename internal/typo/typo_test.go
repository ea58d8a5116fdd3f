package typo_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/internal/typo"
)

func TestNearest(t *testing.T) {
	known := []string{"id", "length", "total", "totals", "customer_name"}
	for word, want := range map[string]string{
		"lenght": "length", "lngth": "length", "LENGTH": "length", "totla": "total", "totals": "totals",
		"custmerName": "customer_name", "ID": "id", "if": "", "width": "", "ltoat": "", "": "",
	} {
		assert.Equal(t, want, typo.Nearest(word, known), word)
	}
}
