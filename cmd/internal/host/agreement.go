package host

import (
	"fmt"
	"math"
	"time"

	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors"
)

// Agreement compares what the programs set with what they set in the recorded run.
type Agreement struct {
	recorded []sensors.Recorded
	differs  []bool
	names    []string // of those that differ, in the order in which they began to
	first    string
}

// NewAgreement makes one for a feed.
func NewAgreement(feed *sensors.Feed) *Agreement {
	return &Agreement{recorded: feed.Recorded(), differs: make([]bool, len(feed.Recorded()))}
}

// Compare takes in one timestep.
func (a *Agreement) Compare(f *sensors.Frame, m *interp.Machine) {
	for i, want := range f.Recorded {
		got := m.Get(a.recorded[i].Var)
		x, isNumber := got.Float()
		if !isNumber {
			x = math.NaN()
		}
		const digits = 1e-9 // a spreadsheet keeps no more
		if a.differs[i] || x == want || math.IsNaN(x) && math.IsNaN(want) || math.Abs(x-want) <= digits*math.Abs(want) {
			continue
		}
		name, was := m.Program().Variables()[a.recorded[i].Var].UniqueName, "Null"
		if !math.IsNaN(want) {
			was = number.Format(want)
		}
		a.differs[i] = true
		a.names = append(a.names, name)
		if a.first == "" {
			a.first = fmt.Sprintf("%s, when %s is %s and was %s", f.Stamp.Format(time.DateTime), name, got, was)
		}
	}
}

// Warnings says so if the replay has become open loop.
func (a *Agreement) Warnings() []string {
	if a.first == "" {
		return nil
	}
	return []string{fmt.Sprintf("the programs now set %s to other values than in the recorded run, first at %s. "+
		"From there on the replay is open loop: the sensors do not answer to the change. erlrun cosim closes the loop.", words.List(a.names), a.first)}
}
