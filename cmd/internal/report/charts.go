package report

import (
	"bytes"
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/numeric/units"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors"
)

const maxPageBytes = 5_000_000

// Chart describes one line over time, or two that are compared.
type Chart struct {
	Name   string `json:"name"`
	Kind   string `json:"kind"`
	Detail string `json:"detail"`
	Unit   string `json:"unit"`
	// Other names the second line, if there is one.
	Other string `json:"other"`

	flag string
}

// VariableCharts describes variables, with the units that their inputs, output variables or types tell.
func VariableCharts(m *model.Model, inputs []sensors.Input, variables []interp.Variable) (charts []Chart) {
	fedIn, reportedIn := map[interp.Var]string{}, map[string]string{}
	for _, input := range inputs {
		fedIn[input.Var] = input.Unit
	}
	for object, unitField := range map[string]int{"OutputVariable": 5, "MeteredOutputVariable": 8} {
		for _, o := range m.All(ems.Prefix + object) {
			reportedIn[o.Field(0).Text] = o.Field(unitField).Text
		}
	}
	for _, v := range variables {
		unit := fedIn[v.Var]
		if v.Kind == interp.Sensor {
			unit = cmp.Or(unit, units.OfSensor(v.Type))
		}
		unit = cmp.Or(unit, units.OfSensor(strings.TrimSuffix(strings.ToLower(v.Control), " setpoint")))
		for _, name := range v.Reports {
			unit = cmp.Or(unit, reportedIn[name])
		}
		if known, isKnown := units.Parse(unit); isKnown {
			unit = known.String()
		}
		if unit == units.Fraction {
			unit = ""
		}
		detail := slices.DeleteFunc([]string{v.Key, v.Type, v.Control}, func(s string) bool { return s == "" })
		charts = append(charts, Chart{Name: v.UniqueName, Kind: v.Kind.String(), Detail: strings.Join(detail, " · "), Unit: unit})
	}
	return charts
}

// timeline is what the page's script reads of some Samples.
type timeline struct {
	Steps  int      `json:"steps"`
	Width  int      `json:"width"`
	First  []int64  `json:"first"`
	Last   []int64  `json:"last,omitempty"`
	Series []series `json:"series"`
}

type series struct {
	Chart
	Flag       string `json:"flag"`
	IsConstant bool   `json:"isConstant,omitempty"`
	Cells      []byte `json:"cells"`
	OtherCells []byte `json:"otherCells,omitempty"`
}

func (s *Samples) timeline() timeline {
	t := timeline{Steps: s.steps, Width: s.width}
	for _, b := range s.buckets {
		t.First = append(t.First, b.first)
		if s.width > 1 {
			t.Last = append(t.Last, b.last)
		}
	}
	for _, i := range s.order() {
		c, line := s.charts[i], s.lineOf[i]
		shown := series{Chart: c, Flag: c.flag, IsConstant: c.flag == "" && s.isConstant(line), Cells: s.encode(line)}
		if c.Other != "" {
			shown.OtherCells = s.encode(line + 1)
			shown.IsConstant = shown.IsConstant && s.isConstant(line+1)
		}
		t.Series = append(t.Series, shown)
	}
	return t
}

// order gives the flagged charts, then the checks and actuators, then the rest.
func (s *Samples) order() []int {
	var checks, actuators, rest []int
	for i, c := range s.charts {
		switch {
		case c.flag != "":
		case c.Kind == CheckKind:
			checks = append(checks, i)
		case c.Kind == interp.Actuator.String():
			actuators = append(actuators, i)
		default:
			rest = append(rest, i)
		}
	}
	return slices.Concat(s.first, checks, actuators, rest)
}

// chartsPage is what charts.html reads.
type chartsPage struct {
	Heading
	Timelines []timeline // those that have something to draw
	Shading   string     // what a mark means, if there can be one
	Titles    []string   // of the timelines, where there is a choice
}

func (s *Samples) isEmpty() bool { return s == nil || s.steps == 0 || len(s.charts) == 0 }

// write calls render, and widens the samples' buckets until the page is small enough.
func (p *chartsPage) write(w io.Writer, all []*Samples, render func(io.Writer) error) error {
	all = slices.DeleteFunc(slices.Clone(all), (*Samples).isEmpty)
	for {
		p.Timelines = nil
		for _, s := range all {
			p.Timelines = append(p.Timelines, s.timeline())
		}
		var text bytes.Buffer
		if err := render(&text); err != nil {
			return err
		}
		if text.Len() < maxPageBytes || !widenLargest(all) {
			_, err := text.WriteTo(w)
			return err
		}
	}
}
