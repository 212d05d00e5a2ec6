// Package eplusout reads the ordinary results of a simulation: eplusout.csv, .eso, .mtr and .sql.
package eplusout

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/sensors/internal/calendar"
	"github.com/erlrun/erlrun/sensors/internal/recording"
	"github.com/erlrun/erlrun/sensors/internal/sheet"
	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

// Source is a file and its format.
type Source struct {
	Path   string
	Format Format
	Sheet  *sheet.Sheet // of a CSV
	Order  stamps.Order
}

// Outputs is the files of one simulation, read as one recording.
type Outputs struct {
	calendar *calendar.Calendar
	files    []file
	usable   []series // each name once, at its best frequency
	tooRare  []series
	plainest series // shows the timesteps best
	step     time.Duration

	tracks []*track // the first has the finest frequency, and decides which timesteps there are
	position
}

// Open reads what the files hold. modelStep serves where no series has every timestep, and may be 0.
func Open(sources []Source, c *calendar.Calendar, modelStep time.Duration) (*Outputs, error) {
	o := &Outputs{calendar: c}
	slices.SortStableFunc(sources, func(a, b Source) int { return cmp.Compare(a.Format, b.Format) })
	places := map[string]int{}
	for _, source := range sources {
		f, err := openFile(source, c)
		if err != nil {
			o.Close()
			return nil, err
		}
		o.files = append(o.files, f)
		for _, s := range f.series() {
			s.file = f
			if o.plainest.file == nil || s.frequency < o.plainest.frequency {
				o.plainest = s
			}
			switch i, seen := places[strings.ToUpper(s.Name)]; {
			case s.frequency == coarser:
				o.tooRare = append(o.tooRare, s)
			case !seen:
				places[strings.ToUpper(s.Name)], o.usable = len(o.usable), append(o.usable, s)
			case s.saysMoreThan(o.usable[i]):
				o.usable[i] = s
			}
		}
	}
	if err := o.findStep(sources[0].Path, modelStep); err != nil {
		o.Close()
		return nil, err
	}
	return o, nil
}

func openFile(source Source, c *calendar.Calendar) (file, error) {
	switch source.Format {
	case ESO:
		return openESO(source.Path)
	case SQL:
		return openSQL(source.Path)
	}
	return openCSV(source, c)
}

// findStep takes the timestep that was simulated from the first two records of a series that has every one.
func (o *Outputs) findStep(path string, modelStep time.Duration) error {
	if len(o.usable) == 0 {
		return fmt.Errorf("%s: this EnergyPlus output has no series that is reported at least daily. Add Output:Variable objects with the frequency Timestep, and simulate again", path)
	}
	o.step = cmp.Or(modelStep, time.Hour)
	finest := o.plainest
	c, err := finest.file.open([]series{finest})
	if err != nil {
		return err
	}
	defer c.close()
	var first, second record
	if err := c.next(&first); errors.Is(err, io.EOF) {
		return fmt.Errorf("%s: this EnergyPlus output ends before its first timestep", c.place())
	} else if err != nil {
		return err
	}
	if finest.IsDetailed && modelStep == 0 {
		o.step = cmp.Or(longestInterval(c, first), o.step)
	}
	if finest.frequency == eachStep && c.next(&second) == nil {
		if step := (second.end - first.end + 24*time.Hour) % (24 * time.Hour); step > 0 && time.Hour%step == 0 {
			o.step = step
		}
	}
	return nil
}

// Step is the timestep that was simulated.
func (o *Outputs) Step() time.Duration { return o.step }

// Describe names the files.
func (o *Outputs) Describe() string {
	var paths []string
	for _, s := range o.usable {
		if !slices.Contains(paths, s.File) {
			paths = append(paths, s.File)
		}
	}
	return words.List(paths)
}

// Columns lists the series that can be replayed.
func (o *Outputs) Columns() []recording.Column { return columnsOf(o.usable) }

// TooRare lists the series that are reported only monthly or less often.
func (o *Outputs) TooRare() []recording.Column { return columnsOf(o.tooRare) }

func columnsOf(all []series) []recording.Column {
	columns := make([]recording.Column, len(all))
	for i, s := range all {
		columns[i] = s.Column
	}
	return columns
}

// Select opens a track for each file and frequency in use.
func (o *Outputs) Select(columns []int) error {
	var selected []series
	for _, c := range columns {
		selected = append(selected, o.usable[c])
	}
	if len(selected) == 0 {
		selected = append(selected, o.plainest) // for its stamps
	}
	o.values = make([]float64, len(selected))
	if slices.ContainsFunc(selected, func(s series) bool { return s.IsDetailed }) {
		o.reported = make([][]float64, len(selected))
	}
	for target, s := range selected {
		i := slices.IndexFunc(o.tracks, func(t *track) bool { return t.selected[0].file == s.file && t.selected[0].frequency == s.frequency })
		if i < 0 {
			i = len(o.tracks)
			o.tracks = append(o.tracks, &track{calendar: o.calendar, interval: s.frequency.interval(o.step)})
		}
		o.tracks[i].selected = append(o.tracks[i].selected, s)
		o.tracks[i].targets = append(o.tracks[i].targets, target)
	}
	slices.SortStableFunc(o.tracks, func(a, b *track) int { return cmp.Compare(a.selected[0].frequency, b.selected[0].frequency) })
	for _, t := range o.tracks {
		c, err := t.selected[0].file.open(t.selected)
		if err != nil {
			return err
		}
		t.cursor = c
	}
	return nil
}

// Skim is that of a recording.Skimmer. It leaves alone a Detailed series, whose values can show the system timesteps.
func (o *Outputs) Skim(place int) {
	for _, t := range o.tracks {
		csv, isCSV := t.cursor.(*csvCursor)
		if i := slices.Index(t.targets, place); i >= 0 && isCSV && o.reported == nil {
			csv.table.Skim(i)
		}
	}
}

// Progress is the share read.
func (o *Outputs) Progress() float64 { return o.tracks[0].progress() }

// ReadingNotes says what was guessed or filled in.
func (o *Outputs) ReadingNotes() []string {
	var notes []string
	for _, f := range o.files {
		if table, isCSV := f.(*csvFile); isCSV && table.dates.note != "" {
			notes = append(notes, table.dates.note)
		}
	}
	if o.tracks[0].stampsStart {
		notes = append(notes, "The output begins at 00:00, so each stamp is taken to be the start of its interval. The result has the end, as usual.")
	}
	if o.gaps > 0 {
		notes = append(notes, fmt.Sprintf("A series has no value in %s, first near %s. Its last value holds, or 0 if it has had none.", words.Count(o.gaps, "timestep"), o.firstGap))
	}
	return notes
}

// Notes says how the replay can differ from the simulation.
func (o *Outputs) Notes() []string {
	notes := o.ReadingNotes()
	for _, t := range o.tracks {
		var names []string
		for _, s := range t.selected {
			names = append(names, s.Name)
		}
		switch f := t.selected[0].frequency; {
		case f == eachCall:
			notes = append(notes, fmt.Sprintf("Reported at the frequency Detailed: %s. Where these show a shortened timestep, the system calling points ran for each part of it.", words.List(names)))
		case t.interval > o.step:
			period := map[frequency]string{hourly: "hour", daily: "day"}[f]
			notes = append(notes, fmt.Sprintf("Reported only %s, less often than each timestep: %s. Each step gets its %s's average, or its share of a total.",
				map[frequency]string{hourly: "hourly", daily: "daily"}[f], words.List(names), period))
		}
	}
	if len(o.environments) > 1 {
		notes = append(notes, fmt.Sprintf("The output has %s, such as design days, and each begins anew: %s. "+option.From+" and "+option.To+" choose among them.",
			words.Count(len(o.environments), "environment"), words.List(o.environments)))
	}
	if o.assumedYear {
		notes = append(notes, fmt.Sprintf("The output has dates that lie in no RunPeriod of the model, and gives no year. They are taken to be in %d.", setup.DefaultYear))
	}
	return append(notes, "A replay of EnergyPlus's outputs is approximate where EnergyPlus iterated a timestep, or shortened one that no Detailed series shows. A call log, from erlrun record, is exact.")
}

// Close closes the files.
func (o *Outputs) Close() {
	for _, t := range o.tracks {
		if t.cursor != nil {
			t.close()
		}
	}
	for _, f := range o.files {
		f.close()
	}
}
