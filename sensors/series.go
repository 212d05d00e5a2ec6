package sensors

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/numeric/units"
	"github.com/erlrun/erlrun/internal/recorded/series"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors/internal/eplusout"
	"github.com/erlrun/erlrun/sensors/internal/recording"
	"github.com/erlrun/erlrun/sensors/internal/result"
	"github.com/erlrun/erlrun/sensors/internal/trendlog"
)

func init() { series.Open = openSeries }

// seriesReader gives a recording's timesteps after warm-up, in EnergyPlus's units.
type seriesReader struct {
	source      *source
	columns     []recording.Column // a call log's actuators follow these
	actuators   []string
	conversions []units.Conversion // for each of columns

	selected []int // of columns
	row      recording.Row
	values   []float64
}

func openSeries(path string, o series.Options) (*series.Table, error) {
	options := Options{Data: []string{path}, DateOrder: o.DateOrder, DecimalMark: o.DecimalMark, Elapsed: o.Elapsed}
	if err := options.check(); err != nil {
		return nil, err
	}
	if table, err := result.Open(path, dateOrders[o.DateOrder]); table != nil || err != nil {
		return table, err
	}
	at, err := loadSite(cmp.Or(o.Model, &model.Model{}), "")
	if err != nil {
		return nil, err
	}
	at.modelStep = 0 // a recording is compared at its own frequency
	s, err := openSource(at, options)
	if err != nil {
		return nil, err
	}
	r := &seriesReader{source: s, columns: s.Columns()}
	kinds := [...]series.Kind{isCallLog: series.CallLog, isOutput: series.Output, isTrendLog: series.TrendLog}
	table := &series.Table{Reader: r, Kind: kinds[s.kind], Files: s.files}
	if s.outputs != nil && o.Program != nil {
		s.outputs.DeclareSummed(summedOutputs(o.Program))
	}
	for i := range r.columns {
		table.Columns = append(table.Columns, r.describe(i, o.Program))
	}
	if log, isLog := s.Recording.(*trendLog); isLog && o.AsResult {
		return asResult(table, log.log, s), nil
	}
	if s.log != nil && s.log.Contents != nil {
		r.actuators = s.log.Actuators()
	}
	for _, name := range r.actuators {
		table.Columns = append(table.Columns, series.Column{Name: name})
	}
	return table, nil
}

// describe also settles the column's conversion.
func (r *seriesReader) describe(i int, p *interp.Program) series.Column {
	c := r.columns[i]
	column := series.Column{Name: c.Name, Aliases: slices.Clone(c.Aliases), Unit: c.Unit}
	if r.source.kind == isOutput {
		column.Interval, column.IsTotal = r.source.outputs.Interval(i), r.source.outputs.IsTotal(i)
	}
	isOwn := strings.EqualFold(c.Key, "EMS")
	if isOwn {
		column.Aliases = append(column.Aliases, reportedVariable(p, c.Variable))
	}
	var conversion units.Conversion
	from, isKnown := units.Parse(c.Unit)
	if isKnown && (r.source.kind == isTrendLog || !isOwn && eplusout.IsConverted(c.Unit)) {
		conversion, _ = toEnergyPlus(from, c.Name) // if the name and the unit do not fit, it stays as recorded
	}
	if !conversion.IsIdentity() {
		column.Unit, column.IsConverted = conversion.To, true
	}
	r.conversions = append(r.conversions, conversion)
	return column
}

// reportedVariable names the variable behind an EMS output. Without a program, it is taken to have the output's name.
func reportedVariable(p *interp.Program, output string) string {
	if p == nil {
		return output
	}
	for _, o := range ems.Of(p).Outputs {
		if strings.EqualFold(reportName(o.Name.Text), output) {
			return p.Variables()[o.Variable].UniqueName
		}
	}
	return output
}

func (r *seriesReader) Select(columns []int) error {
	for _, i := range columns {
		if i < len(r.columns) {
			r.selected = append(r.selected, i)
		} else {
			r.source.log.Compare(r.actuators[i-len(r.columns)])
		}
	}
	return r.source.Select(r.selected)
}

func (r *seriesReader) Next() (time.Time, []float64, error) {
	row := &r.row
	for {
		if err := r.source.Next(row); err != nil {
			return time.Time{}, nil, err
		}
		if !row.Clock.WarmupFlag && (!row.IsCall || row.Point == interp.EndOfZoneTimestepAfterZoneReporting) {
			break
		}
	}
	r.values = r.values[:0]
	for place, i := range r.selected {
		r.values = append(r.values, r.conversions[i].Apply(row.Values[place]))
	}
	for _, x := range row.Recorded {
		if math.IsNaN(x) {
			x = series.Null()
		}
		r.values = append(r.values, x)
	}
	return row.Stamp, r.values, nil
}

func (r *seriesReader) Notes() []string {
	notes := slices.Clone(r.source.notes)
	switch r.source.kind {
	case isOutput:
		notes = append(notes, r.source.outputs.ReadingNotes()...)
	case isCallLog:
		notes = append(notes, "Only the last call of each timestep after warm-up is compared.")
		fallthrough
	default:
		notes = append(notes, r.source.Notes()...)
	}
	for _, i := range r.selected {
		if c := r.conversions[i]; !c.IsIdentity() {
			notes = append(notes, fmt.Sprintf("%q is converted from %s to %s.", r.columns[i].Header, c.From, c.To))
		}
	}
	var tooRare []string
	for _, c := range r.source.tooRare {
		tooRare = append(tooRare, c.Name)
	}
	if len(tooRare) > 0 {
		notes = append(notes, "Not compared, as reported less often than daily: "+words.List(tooRare)+".")
	}
	return notes
}

func (r *seriesReader) Close() { r.source.close() }

// savedResult reads a result that only the reader of trend logs can make out.
type savedResult struct {
	*trendlog.Rows // nil until Select
	log            *trendlog.Log
	source         *source
}

// asResult gives a log's table as it is written. A name such as Flow_gpm may be Erl's own, so nothing is converted.
func asResult(t *series.Table, log *trendlog.Log, s *source) *series.Table {
	t.Kind, t.Reader = series.Result, &savedResult{log: log, source: s}
	for i, c := range log.Columns() {
		if t.Columns[i].IsConverted {
			t.Columns[i] = series.Column{Name: c.Header}
		} else {
			t.Columns[i].Aliases = []string{c.Header}
		}
	}
	return t
}

func (r *savedResult) Select(columns []int) (err error) {
	r.Rows, err = r.log.Rows(columns, series.Null())
	return err
}

func (r *savedResult) Notes() []string {
	const note = "It has just the columns and times of the other file, so it is read as a result: an empty cell is Null."
	return slices.Concat([]string{note}, r.source.notes, r.Rows.Notes())
}

func (r *savedResult) Close() {
	if r.Rows != nil {
		r.Rows.Close()
	}
	r.source.close()
}
