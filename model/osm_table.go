package model

import (
	"fmt"
	"slices"
	"strconv"
)

// multiVariableTable converts the table of OpenStudio before 3.5, which lists points, to a Table:Lookup and its variables.
func (r *osmReader) multiVariableTable(o *Object) []Field {
	const methodField, divisorField, limitsField, outputLimitsField, unitsField, outputUnitField, countField = 1, 8, 9, 19, 21, 26, 27
	name := o.Field(0)
	method := o.Field(methodField)
	blank := Field{Pos: o.Pos}
	count := r.whole(o.Field(countField), 0, 1, 5)
	type point struct {
		at     []float64
		output Field
	}
	var points []point
	for row := range slices.Chunk(from(o, countField+1), count+1) {
		if len(row) <= count {
			r.fail(row[0], 0, "bad-field", "the table's last point is incomplete", "")
			break
		}
		p := point{output: row[count]}
		for _, f := range row[:count] {
			p.at = append(p.at, r.number(f))
		}
		points = append(points, p)
	}
	slices.SortStableFunc(points, func(a, b point) int { return slices.Compare(a.at, b.at) })

	interpolation, extrapolation := "Cubic", "Constant"
	if method.is("LinearInterpolationOfTable") {
		interpolation = "Linear"
	} else if !method.is("EvaluateCurveToLimits") {
		extrapolation = "Linear"
	}
	list := []Field{name.as(name.Text + "_IndependentVariableList")}
	for i := range count {
		list = append(list, name.as(fmt.Sprintf("%s_IndependentVariable_%d", name.Text, i)))
		variable := []Field{list[i+1], method.as(interpolation), method.as(extrapolation), o.Field(limitsField + 2*i),
			o.Field(limitsField + 2*i + 1), blank, o.Field(unitsField + i), blank, blank, blank}
		var values []float64
		for _, p := range points {
			values = append(values, p.at[i])
		}
		slices.Sort(values)
		for _, x := range slices.Compact(values) {
			variable = append(variable, blank.as(strconv.FormatFloat(x, 'g', -1, 64)))
		}
		r.emit("Table:IndependentVariable", o.Pos, variable...)
	}
	r.emit("Table:IndependentVariableList", o.Pos, list...)

	divisor, normalization := o.Field(divisorField), "DivisorOnly"
	if divisor.Text == "" {
		normalization = "None"
	}
	table := []Field{name, list[0], divisor.as(normalization), divisor, o.Field(outputLimitsField), o.Field(outputLimitsField + 1),
		o.Field(outputUnitField), blank, blank, blank}
	for _, p := range points {
		table = append(table, p.output)
	}
	return table
}
