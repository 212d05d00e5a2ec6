package curve

import (
	"fmt"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/model"
)

// oldTables gives the number of variables of each kind of table from before EnergyPlus 9.2, or 0 if erlrun cannot read it.
var oldTables = map[string]int{"table:oneindependentvariable": 1, "table:twoindependentvariables": 2, "table:multivariablelookup": 0}

func isOldTable(o model.Object) (dimensions int, found bool) {
	const prefix = "Table:"
	if len(o.Type) > len(prefix) && strings.EqualFold(o.Type[:len(prefix)], prefix) {
		dimensions, found = oldTables[strings.ToLower(o.Type)]
	}
	return dimensions, found
}

// oldTable reads a table that lists each point with its value. After its method come the limits of
// each variable and of the output, their units, a divisor, and the points.
func (r *reader) oldTable(o model.Object, dimensions int) *Curve {
	const methodField, firstLimit, linear = 2, 3, "LinearInterpolationOfTable"
	if dimensions == 0 || !strings.EqualFold(o.Field(methodField).Text, linear) {
		r.Fail(o.Field(0), fmt.Sprintf("this is a %s, from before EnergyPlus 9.2. Of those tables, erlrun evaluates only one of 1 or 2 variables, in an IDF, with %s", o.Type, linear),
			"Update the model with EnergyPlus's IDFVersionUpdater, which makes it a Table:Lookup.")
		return nil
	}
	width := dimensions + 1
	divisorField := firstLimit + 3*width
	divisor := r.Number(o.Field(divisorField), 1)
	if divisor == 0 {
		divisor = 1 // as EnergyPlus does
	}
	var numbers []float64
	for i := divisorField + 1; i < len(o.Fields); i++ {
		if o.Fields[i].Text != "" {
			numbers = append(numbers, r.Number(o.Fields[i], 0))
		}
	}
	t, isWhole := gridOf(numbers, dimensions)
	if !isWhole {
		r.Fail(o.Field(0), "this table needs one value for each combination of its variables", "")
		return nil
	}
	for i := range t.values {
		t.values[i] /= divisor
	}
	c := &Curve{table: t, output: r.limits(o, firstLimit+2*dimensions, unlimited())}
	for i := range dimensions {
		c.inputs = append(c.inputs, r.limits(o, firstLimit+2*i, unlimited()))
	}
	c.output.divide(divisor)
	return c
}

// gridOf arranges rows, each a point and its value, in any order.
func gridOf(numbers []float64, dimensions int) (t *table, isWhole bool) {
	if len(numbers) == 0 || len(numbers)%(dimensions+1) != 0 {
		return nil, false
	}
	rows := slices.SortedFunc(slices.Chunk(numbers, dimensions+1), slices.Compare)
	count := len(rows)
	rows = slices.CompactFunc(rows, func(a, b []float64) bool { return slices.Equal(a[:dimensions], b[:dimensions]) })
	column := func(i int) (values []float64) {
		for _, row := range rows {
			values = append(values, row[i])
		}
		return values
	}
	t = &table{values: column(dimensions)}
	size := 1
	for i := range dimensions {
		points := slices.Compact(slices.Sorted(slices.Values(column(i))))
		t.axes = append(t.axes, axis{points: points})
		size *= len(points)
	}
	return t, size == count && len(rows) == count
}
