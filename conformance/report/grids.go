package report

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core/expr"
)

// operatorGrid has the suite's values on both sides.
type operatorGrid struct {
	Operator string `json:"operator"`
	Cases    []int  `json:"cases"` // Row by row; -1 for one that the report leaves out.
}

// filterGrid has the conditions down its side, and the values of the field a along its top.
type filterGrid struct {
	Rows    []string `json:"rows"`
	Columns []string `json:"columns"`
	Cases   []int    `json:"cases"` // Row by row.
}

// filterGrid places the suite's filters, which test each condition on the same records. It is nil if there are none.
func (r *Report) filterGrid() *filterGrid {
	var grid filterGrid
	rows, columns := map[string]int{}, map[string]int{}
	for i, row := range r.rows {
		filter, record, _ := row.Tree.Body()
		if filter.Op() != expr.Keeps {
			continue
		}
		var conditions []string
		for _, condition := range filter.Args() {
			conditions = append(conditions, condition.String())
		}
		label := "absent"
		if value, found := record.Field("a"); found {
			label = value.String()
		}
		intern(&grid.Rows, rows, strings.Join(conditions, ", "))
		intern(&grid.Columns, columns, label)
		grid.Cases = append(grid.Cases, i)
	}
	if grid.Cases == nil {
		return nil
	}
	return &grid
}

// operatorGrids places the suite's cases by their operator and by their two operands.
func (r *Report) operatorGrids() (names []string, grids []operatorGrid) {
	positions := map[*expr.Node]int{}
	for i, v := range conformance.Values() {
		positions[v.Node], names = i, append(names, v.Name)
	}
	byOperator := map[string][]int{}
	for i, row := range r.rows {
		if n := row.Tree; n.Op().IsInfix() {
			operator := n.Op().String()
			if byOperator[operator] == nil {
				byOperator[operator] = slices.Repeat([]int{-1}, len(names)*len(names))
			}
			byOperator[operator][positions[n.Arg(0)]*len(names)+positions[n.Arg(1)]] = i
		}
	}
	for _, operator := range gridOrder {
		if cases := byOperator[operator]; cases != nil {
			grids = append(grids, operatorGrid{operator, cases})
		}
	}
	return names, grids
}

// gridOrder has every infix operator, with equality first and the least informative last.
var gridOrder = strings.Fields("== != < <= > >= is in .. ... + - ++ * / % ** => ?? || &&")
