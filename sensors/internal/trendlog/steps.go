package trendlog

import (
	"fmt"
	"io"
	"math"
	"slices"
	"time"
)

// Step is what a program sees in one timestep.
type Step struct {
	Local          time.Time // the start of the step on the recording's wall clock, held as UTC
	DaylightSaving bool      // Local is an hour ahead of standard time
	Values         []float64 // parallel to the columns asked for, and valid until the next step
}

// Steps replays a log in even steps of real time. A step sees the last sample at or before its start.
type Steps struct {
	log        *Log
	feeds      []*feed // by their first stamps
	begun      int     // how many of feeds have been active
	active     []*feed // those whose period has begun, and that have samples left
	inputs     []*input
	picked     []*input // parallel to values
	values     []float64
	dictionary dictionary

	start, end, step, now int64

	gaps, empty, unreadable, repeated, clashing, unseen tally
	longestGap                                          int64
}

// input is the state of one column in use.
type input struct {
	name, unit string
	points     []*point    // one for each period
	texts      *dictionary // nil unless it is read as text
	value      float64
	valueAt    int64
	latest     moment // of the last row, with a value or not
	interval   int64  // of that row's series
	firstValue moment

	startsLate, endsEarly bool
}

const never = math.MinInt64 / 2

// Steps starts a replay of these columns, which are indexes into Columns, or AsText of those. The step is a whole number of seconds.
func (l *Log) Steps(columns []int, step time.Duration) (*Steps, error) {
	if step < time.Second || step%time.Second != 0 {
		return nil, fmt.Errorf("the step must be a whole number of seconds, not %s", step)
	}
	s := &Steps{log: l, step: int64(step / time.Second), values: make([]float64, len(columns))}
	err := s.findPeriod()
	if err == nil {
		err = s.connect(columns)
	}
	if err == nil {
		err = s.findFirstValues()
	}
	if err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// findPeriod starts on the log's grid, so that a change logged before the first regular sample does not shift every step.
func (s *Steps) findPeriod() error {
	g := s.log.grid
	first, last := s.log.span()
	from := g.snap(first.at)
	s.start = from + floorMod(g.anchor-from, g.interval)%s.step
	s.now, s.end = s.start, max(g.snap(last.at), s.start)
	if !g.regular { // so that the last change is seen
		s.end += floorMod(s.start-s.end, s.step)
	}
	const manySteps, stepsPerSample = 20_000_000, 1000
	samples := int64(0)
	for _, t := range s.log.tables {
		samples += int64(t.samples)
	}
	if steps := (s.end - s.start) / s.step; steps > max(manySteps, stepsPerSample*samples) {
		return fmt.Errorf("%s: it would take %d steps of %s to get here from %s, with only %d samples; check both dates",
			last.place, steps, formatDuration(s.step), first.place, samples)
	}
	return nil
}

// connect gives each column an input, and each table that has one of their points a feed.
func (s *Steps) connect(columns []int) error {
	inputs := map[int]*input{}
	for _, column := range columns {
		if inputs[column] == nil {
			inputs[column] = s.newInput(column)
			s.inputs = append(s.inputs, inputs[column])
		}
		s.picked = append(s.picked, inputs[column])
	}
	feeds := map[*table]*feed{}
	for _, in := range s.inputs {
		for _, p := range in.points {
			if feeds[p.table] == nil {
				feeds[p.table] = &feed{table: p.table, pointReaders: make([][]*pointReader, len(p.table.series))}
				s.feeds = append(s.feeds, feeds[p.table])
			}
			if err := feeds[p.table].connect(p, in, s.log.options.Decimal); err != nil {
				return err
			}
		}
	}
	slices.SortStableFunc(s.feeds, func(a, b *feed) int { return byFirst(a.table, b.table) })
	s.active = make([]*feed, 0, len(s.feeds))
	return nil
}

func (s *Steps) newInput(column int) *input {
	in := &input{valueAt: never, latest: moment{at: never}, firstValue: moment{at: math.MaxInt64}}
	if column < 0 {
		column = AsText(column) // which undoes itself
		in.texts = &s.dictionary
	}
	c := s.log.columns[column]
	in.name, in.unit, in.points = c.Name, c.Unit, s.log.points[column]
	return in
}

// findFirstValues reads ahead for the value that stands in before each column begins.
func (s *Steps) findFirstValues() (err error) {
	room := maxHeld
	for _, f := range s.feeds {
		if !f.inOrder() {
			room, err = f.load(room)
			if err != nil {
				return err
			}
		}
		if err := f.findFirstValues(); err != nil {
			return err
		}
	}
	for _, f := range s.feeds {
		for _, reader := range slices.Concat(f.pointReaders...) {
			if reader.input.firstValue.line > 0 {
				continue
			}
			why := "its cells are all empty"
			if reader.example != "" {
				why = quote(reader.example) + " is neither a number nor a state such as On or Off"
			}
			return fmt.Errorf("%s: the column %s has no value: %s", f.table.first.place, quote(reader.input.name), why)
		}
	}
	return nil
}

// Next gives the next step, or io.EOF.
func (s *Steps) Next() (Step, error) {
	if s.now > s.end {
		return Step{}, s.finish()
	}
	for ; s.begun < len(s.feeds) && s.feeds[s.begun].table.first.at <= s.now+minute; s.begun++ {
		s.active = append(s.active, s.feeds[s.begun])
	}
	for i := 0; i < len(s.active); i++ {
		if more, err := s.advance(s.active[i]); err != nil {
			return Step{}, err
		} else if !more {
			s.active = slices.Delete(s.active, i, i+1)
			i--
		}
	}
	for i, in := range s.picked {
		s.values[i] = in.value
		in.startsLate = in.startsLate || in.valueAt == never
	}
	ahead := s.log.clock.ahead(s.now)
	step := Step{Local: time.Unix(s.now+ahead, 0).UTC(), DaylightSaving: ahead == hour, Values: s.values}
	s.now += s.step
	return step, nil
}

// IsStale reports whether the last step's value at i only stands in for a sample that the log lacks.
// In a log of changes, which is not regular, a value is true until the next.
func (s *Steps) IsStale(i int) bool {
	at := s.picked[i].valueAt
	age := s.now - s.step - at
	return at == never || s.log.grid.regular && age >= min(s.step, s.log.grid.interval)
}

// advance takes the samples that are due, and reports whether any are left.
func (s *Steps) advance(f *feed) (bool, error) {
	for ; ; f.next++ {
		next, err := f.peek()
		if next == nil {
			return false, err
		}
		if next.at > s.now && !s.onlyJitters(next) {
			return true, nil
		}
		s.take(next)
	}
}

// onlyJitters reports whether a sample is the one for this step, stamped a few seconds late.
func (s *Steps) onlyJitters(next *sample) bool {
	interval := min(next.from.series.gapStats.interval, s.log.grid.interval)
	slack := jitter(interval)
	return next.at-s.now <= slack && next.from.input.latest.at < s.now-slack && (s.now-s.log.grid.anchor)%interval == 0
}

func (s *Steps) take(next *sample) {
	in, now := next.from.input, next.moment()
	interval := next.from.series.gapStats.interval
	if gap := now.at - in.latest.at; interval > 0 && in.latest.at != never && 2*gap > 3*max(interval, in.interval) {
		s.gaps.addRow(now.place)
		s.longestGap = max(s.longestGap, gap)
	}
	if now.at >= in.latest.at {
		in.latest, in.interval = now, interval
	}
	switch {
	case next.kind == isEmpty:
		s.empty.add(now.place)
	case next.kind == isUnreadable:
		s.unreadable.addExample(now.place, next.from.example)
	case now.at == in.valueAt && next.value != in.value:
		s.clashing.addRow(now.place)
	case now.at <= in.valueAt: // an earlier one comes from a file that overlaps another
		s.repeated.addRow(now.place)
	}
	if next.kind == hasValue && now.at >= in.valueAt {
		in.value, in.valueAt = next.value, now.at
	}
}

// finish counts what is left, and gives io.EOF.
func (s *Steps) finish() error {
	for _, f := range s.feeds {
		for ; ; f.next++ {
			next, err := f.peek()
			if err != nil {
				return err
			} else if next == nil {
				break
			}
			next.from.input.latest = next.moment()
			if s.step <= s.log.grid.interval {
				s.unseen.addRow(next.moment().place)
			}
		}
	}
	for _, in := range s.inputs {
		in.endsEarly = in.interval > 0 && 2*(s.end-in.latest.at) > 3*in.interval
	}
	return io.EOF
}

// Progress is the share of the steps that Next has given.
func (s *Steps) Progress() float64 {
	return float64((s.now-s.start)/s.step) / float64((s.end-s.start)/s.step+1)
}

// Close releases the files.
func (s *Steps) Close() {
	for _, f := range s.feeds {
		f.close()
	}
}
