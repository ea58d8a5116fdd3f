package laws_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/conformance/laws"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
)

// wholeTable has the cases of each law in each dialect, after a "!" if it is broken. A "=" is proved, and a "-"
// inapplicable. No tool rewrites it: a cell changes only with a law, a value of the suite or a dialect's answer.
const wholeTable = `
law                     mistql  mistql@0.4.12  groq    groq@1.30.3  cozo   cozo@0.7.6  genji  genji@0.15.3
eq-reflexive            =       =              !32     !32          =      =           !32    !32
eq-symmetric            =       =              =       =            =      =           =      =
eq-transitive           =       =              110     =            !64    !67         !81    !87
eq-congruent            56      56             !48     !46          !40    !43         45     47
ne-negates-eq           =       =              =       =            =      =           =      =
lt-transitive           =       =              !18222  =            !468   !468        403    402
trichotomy              =       =              =       =            !314   !314        !1024  !1024
le-agrees               =       =              =       =            =      !1976       =      =
sort-agrees             100     100            105     100          129    129         !123   !122
sort-order-independent  1100    1100           !1041   !1043        860    1046        !1044  !1042
sort-total              362     361            4333    4333         4060   5456        5212   5212
in-agrees               -       -              =       =            !900   !1089       =      =
distinct-agrees         !1024   !1024          !1089   !1089        !900   !1089       !1024  !1024
add-commutative         256     256            256     256          256    256         256    256
add-associative         !4096   !4096          !4096   !4096        !4096  !4096       !4096  !4096
de-morgan               =       =              =       =            !1800  !2178       =      =
string-round-trip       !8      !8             -       -            !18    !18         !18    18
null-propagates         !476    !476           !462    !462         !420   !462        462    462`

func TestTheWholeTable(t *testing.T) {
	lines := strings.Split(strings.TrimSpace(wholeTable), "\n")
	var columns []*dialects.Dialect
	for _, name := range strings.Fields(lines[0])[1:] {
		columns = append(columns, builtin.Lookup(name))
	}
	findings := search(t, columns...)
	assert.Len(t, findings, len(columns)*len(lines[1:]))
	for _, line := range lines[1:] {
		want := strings.Fields(line)
		got := want[:1:1]
		for _, d := range columns {
			got = append(got, cellOf(findings[d.String()+" "+want[0]]))
		}
		assert.Equal(t, want, got)
	}
}

func cellOf(f laws.Finding) string {
	switch {
	case f.Proved:
		return "="
	case f.Status == laws.Broken:
		return "!" + strconv.Itoa(f.Tried)
	case f.Status == laws.Held:
		return strconv.Itoa(f.Tried)
	default:
		return "-"
	}
}
