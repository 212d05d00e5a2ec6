package trendlog

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// One table is saved in random ways: the temperature and CO2 of a few rooms. Each point is asked for as a user would.

const quarter = 15 * time.Minute

var firstStamp = time.Date(2017, 1, 19, 22, 0, 0, 0, time.UTC)

func roomValue(room, quantity, step int) float64 {
	if quantity == 1 {
		return float64(400 + 100*room + step*7%31)
	}
	return float64(50+10*room) + float64(step%16)/2
}

// savedTable is the table with one mix of traits.
type savedTable struct {
	random       *rand.Rand
	rooms, steps int
	clock        savedClock
	names        [][]string // by room and quantity
	header       []string   // without the stamp
	units        []string
	rows         []savedRow
}

type savedRow struct {
	room, step int
	cells      []string
}

type savedClock struct {
	header []string
	cells  func(time.Time) []string
}

func formats(layouts ...string) func(time.Time) []string {
	return func(at time.Time) (cells []string) {
		for _, layout := range layouts {
			cells = append(cells, at.Format(layout))
		}
		return cells
	}
}

var savedClocks = []savedClock{
	{header: []string{"Timestamp"}, cells: formats(time.DateTime)},
	{header: []string{"Date", "Time"}, cells: formats("02/01/2006", "15:04")},
	{header: []string{"Year", "Month", "Day", "Hour", "Minute"}, cells: formats("2006", "1", "2", "15", "4")},
	{header: []string{"Date/Time"}, cells: formats("Jan 2 15:04")},
	{header: []string{"Local time", "UTC time"}, cells: func(at time.Time) []string {
		return []string{at.Format(time.DateTime), at.Add(5 * time.Hour).Format(time.DateTime)}
	}},
	{header: []string{"Time period"}, cells: func(at time.Time) []string {
		return []string{at.Format(time.DateTime) + " to " + at.Add(quarter).Format(time.DateTime)}
	}},
	{header: []string{"From date", "From time", "To date", "To time"}, cells: func(at time.Time) []string {
		parts := formats("02-01-2006", time.TimeOnly)
		return append(parts(at), parts(at.Add(quarter))...)
	}},
	{header: []string{"time [s]"}, cells: func(at time.Time) []string {
		return []string{fmt.Sprint(int(at.Sub(time.Date(2017, 1, 1, 0, 0, 0, 0, time.UTC)).Seconds()))}
	}},
	{header: []string{"time"}, cells: formats("1/2/2006 3:04 PM")},
	{header: []string{"time"}, cells: func(at time.Time) []string { return []string{fmt.Sprint(at.Unix())} }},
}

func choose[T any](random *rand.Rand, options ...T) T { return options[random.IntN(len(options))] }

func newSavedTable(random *rand.Rand) *savedTable {
	s := &savedTable{random: random, rooms: choose(random, 2, 3, 4), steps: choose(random, 4, 30, 30, 30, 1100), clock: choose(random, savedClocks...)}
	s.names = make([][]string, s.rooms)
	choose(random, s.makeWide, s.makeLong, s.makeLong)()
	switch random.IntN(5) {
	case 0:
		slices.Reverse(s.rows)
	case 1, 2:
		slices.SortStableFunc(s.rows, func(a, b savedRow) int { return a.room - b.room })
	case 3:
		random.Shuffle(len(s.rows), func(i, j int) { s.rows[i], s.rows[j] = s.rows[j], s.rows[i] })
	}
	if random.IntN(4) == 0 { // exports that overlap
		s.rows = append(s.rows, s.rows[len(s.rows)-2:]...)
	}
	return s
}

// temperature gives a header, and what is left for a row of units.
func (s *savedTable) temperature() (header, unit string) {
	header = choose(s.random, "Temp (°F)", "Temp (°F) Avg", "Temp （°F）", "TemperatureF", "Temp_degF_avg", "Temp")
	if header == "Temp" {
		unit = "Deg F"
	}
	return header, unit
}

func (s *savedTable) makeWide() {
	header, unit := s.temperature()
	isRepeated := s.random.IntN(2) == 0
	for room := range s.rooms {
		prefix, suffix := fmt.Sprintf("R%d ", room), ""
		if isRepeated {
			prefix = ""
		}
		if isRepeated && room > 0 {
			suffix = fmt.Sprintf(".%d", room)
		}
		s.header, s.units = append(s.header, prefix+header, prefix+"CO2"), append(s.units, unit, "ppm")
		s.names[room] = []string{prefix + header + suffix, prefix + "CO2" + suffix}
	}
	for step := range s.steps {
		row := savedRow{step: step}
		for room := range s.rooms {
			row.cells = append(row.cells, fmt.Sprint(roomValue(room, 0, step)), fmt.Sprint(roomValue(room, 1, step)))
		}
		s.rows = append(s.rows, row)
	}
}

func (s *savedTable) makeLong() {
	key := choose(s.random, "Room", "entity_id", "Thermostat ID", "Type", "Raum", "Floor", "ID")
	rooms := choose(s.random, []string{"den", "loft", "hall", "lab"}, []string{"111", "222", "3", "4"})
	header, unit := s.temperature()
	name := header
	isValueEachRow := s.random.IntN(2) == 0
	s.header, s.units = []string{key, header, "CO2"}, []string{"", unit, "ppm"}
	if isValueEachRow {
		s.header, s.units = []string{key, choose(s.random, "_field", "Kind", "Register"), "Value", "Unit"}, nil
		name = "temp"
	}
	for step := range s.steps {
		for room, id := range rooms[:s.rooms] {
			s.names[room] = []string{id + " " + name, id + " CO2"}
			temperature, co2 := fmt.Sprint(roomValue(room, 0, step)), fmt.Sprint(roomValue(room, 1, step))
			if isValueEachRow {
				s.rows = append(s.rows, savedRow{room, step, []string{id, "temp", temperature, "°F"}}, savedRow{room, step, []string{id, "CO2", co2, "ppm"}})
			} else {
				s.rows = append(s.rows, savedRow{room, step, []string{id, temperature, co2}})
			}
		}
	}
}

func (s *savedTable) text() string {
	blanks := make([]string, len(s.clock.header))
	decoy := choose(s.random, "", "Sky", "Mode", "Site") // text that is no key
	lines := [][]string{slices.Concat(s.clock.header, s.header)}
	if slices.Contains(s.units, "Deg F") {
		lines = append(lines, slices.Concat([]string{choose(s.random, "", "TS")}, blanks[1:], s.units))
	}
	if s.random.IntN(3) == 0 {
		lines = append(lines, slices.Concat(blanks, slices.Repeat([]string{choose(s.random, "Avg", "float64")}, len(s.header))))
	}
	top := len(lines)
	for _, row := range s.rows {
		lines = append(lines, slices.Concat(s.clock.cells(firstStamp.Add(time.Duration(row.step)*quarter)), row.cells))
	}
	index, separator := choose(s.random, "", "", "pandas", "R"), choose(s.random, ",", ";", "\t")
	text := choose(s.random, "", "", "Export of rooms\n\n")
	var body strings.Builder
	for i, cells := range lines {
		switch {
		case decoy != "" && i == 0:
			cells = append(cells, decoy)
		case decoy != "" && i < top:
			cells = append(cells, "")
		case decoy == "Site":
			cells = append(cells, "HQ")
		case decoy != "":
			cells = append(cells, []string{"calm", "busy", "odd"}[s.rows[i-top].step/3%3])
		}
		if index != "" && i >= top {
			cells = slices.Insert(cells, 0, fmt.Sprint(i))
		} else if index == "pandas" || index == "R" && top > 1 {
			cells = slices.Insert(cells, 0, "")
		}
		body.WriteString(strings.Join(cells, separator) + "\n")
	}
	return text + body.String()
}

// check gives the refusal, if there is one. Anything else must be the clean result.
func (s *savedTable) check(t *testing.T, text string) error {
	shown := text[:min(len(text), 600)]
	l, err := Open(write(t, text), Options{})
	if err != nil {
		return err
	}
	var picked []int
	for _, name := range slices.Concat(s.names...) {
		answers := func(c Column) bool { return c.Header == name || c.Name == name || slices.Contains(c.Aliases, name) }
		i := slices.IndexFunc(l.Columns(), func(c Column) bool { return c.Header == name })
		if i < 0 && count(l.Columns(), answers) == 1 {
			i = slices.IndexFunc(l.Columns(), answers)
		}
		if i < 0 { // then the rooms must not be on offer as one column either
			merged := slices.IndexFunc(l.Columns(), func(c Column) bool { return c.Unit == "°F" })
			require.GreaterOrEqual(t, merged, 0, shown)
			_, err := l.Steps([]int{merged}, quarter)
			require.Error(t, err, "no %s in\n%s", name, shown)
			return err
		}
		picked = append(picked, i)
	}
	steps, err := l.Steps(picked, quarter)
	if err != nil {
		return err
	}
	defer steps.Close()
	require.Equal(t, "°F", l.Columns()[picked[0]].Unit, shown)
	for i := range s.steps {
		want := Step{Local: firstStamp.Add(time.Duration(i) * quarter)}
		for point := range picked {
			want.Values = append(want.Values, roomValue(point/2, point%2, i))
		}
		got, err := steps.Next()
		require.NoError(t, err, shown)
		require.Equal(t, want, got, shown)
	}
	require.InDelta(t, 1, steps.Progress(), 0, shown)
	return nil
}

func TestSavedTableIsReadRightOrRefused(t *testing.T) {
	const mixes = 250
	refused := 0
	for seed := range uint64(mixes) {
		s := newSavedTable(rand.New(rand.NewPCG(seed, 2)))
		text := s.text()
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			if err := s.check(t, text); err != nil {
				refused++
				t.Log(err, "\n", text[:min(len(text), 200)])
			}
		})
	}
	require.Less(t, refused, mixes/6, "refusing is safe, but most tables should be read")
}
