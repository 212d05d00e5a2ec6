package sensors

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/erlrun/erlrun/internal/binding/willow"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/sensors/internal/bindfile"
)

// loadCatalogue joins each point to its column. With no catalogue, the columns are the points.
func (x *expressions) loadCatalogue() (err error) {
	x.catalogue, x.columnOf = &willow.Catalogue{}, map[*willow.Point]int{}
	if x.options.Points == "" {
		if slices.ContainsFunc(x.entries, func(e bindfile.Binding) bool { return e.Kind == bindfile.Willow }) {
			for i, c := range x.columns.all {
				p := willow.PointOfColumn(c.Header, c.Name, c.Unit)
				x.catalogue.Points, x.columnOf[p] = append(x.catalogue.Points, p), i
			}
		}
		return nil
	}
	if x.catalogue, err = willow.ReadCatalogue(x.options.Points); err != nil {
		return err
	}
	x.files = append(x.files, x.options.Points)
	for _, p := range x.catalogue.Points {
		name := p.Column
		switch columns, isLoose := x.columns.find(name); {
		case len(columns) == 1 && !isLoose:
			x.columnOf[p], p.Unit = columns[0], cmp.Or(p.Unit, x.columns.all[columns[0]].Unit)
		case len(columns) > 1 && !isLoose:
			return fmt.Errorf("%s: several columns answer to %q: %s. Write the file's name, a dot and the column's name", p.Pos, name, x.columns.describe(columns))
		case p.Value != nil && name == p.ID:
		case x.source.kind == isTimeline:
			p.Absent = "there is no recording (" + option.Data + ")"
		default:
			p.Absent = fmt.Sprintf("%s has no column %q", x.source.Describe(), name)
		}
	}
	return x.willowHost().Check()
}

func (x *expressions) willowHost() willow.Host {
	d, isLocal := x.derived, x.source.kind == isTrendLog
	now := func() time.Time {
		if d.row.Clock.DaylightSavings && !isLocal {
			return d.row.Start.Add(time.Hour)
		}
		return d.row.Start
	}
	return willow.Host{Catalogue: x.catalogue, Equipment: x.options.Equipment, Read: x.readPoint, Name: x.named, Now: now}
}

func (x *expressions) readPoint(p *willow.Point, asText bool) (func() willow.Value, error) {
	column, isRecorded := x.columnOf[p]
	switch {
	case !isRecorded:
		if x.source.kind != isTimeline {
			x.note(fmt.Sprintf("No column is named %q, so that point keeps its value in %s, %s.", p.ID, x.options.Points, p.Value))
		}
		return func() willow.Value { return *p.Value }, nil
	case asText:
		read := x.textIn(column)
		return func() willow.Value { return willow.Text(read()) }, nil
	}
	read := x.numberIn(column)
	return func() willow.Value { return willow.Number(read()) }, nil
}

func (x *expressions) compileWillow(t *term) (err error) {
	if t.bound, err = willow.Bind(t.entry.Text, x.willowHost()); err != nil {
		return err
	}
	t.units = t.bound.Unconverted()
	t.isText, t.source = t.bound.IsText(), "Willow "+t.bound.String()
	if t.bound.Single() == nil {
		t.evaluate = t.bound.Eval
	}
	return nil
}
