// Package recording says what every source of timesteps gives, whatever its format.
package recording

import (
	"time"

	"github.com/erlrun/erlrun/interp"
)

// Recording is a series of timesteps or calls, with a value in each column.
type Recording interface {
	// Describe says what it is, as in "the call log calls.csv".
	Describe() string
	Columns() []Column
	// Select starts reading, with only these columns in each row.
	Select(columns []int) error
	// Next fills in the next row, or gives io.EOF. Values is the recording's own until the next call.
	Next(*Row) error
	// Progress is the share read so far.
	Progress() float64
	// Notes says what was guessed or passed over. It is complete after the last row.
	Notes() []string
	Close()
}

// Skimmer is a Recording that can spare itself the numbers of a column. It still tells where they are missing.
type Skimmer interface {
	// Skim takes a place among the selected columns, whose values are then of no use.
	Skim(place int)
}

// Column is one recorded series.
type Column struct {
	Header  string // as written
	Name    string // without its unit
	Aliases []string
	Unit    string
	File    string
	Number  int // its place in the file's rows, from 1, or 0 if it has none
	// Key and Variable are set for an EnergyPlus output. A meter has no key.
	Key, Variable string
	// IsDetailed marks an output that is reported at each system timestep.
	IsDetailed bool
}

// Row is one timestep, or with IsCall one calling point.
type Row struct {
	Clock interp.Clock
	// Start is when the timestep starts, on the recording's own clock. Stamp is what a result shows.
	Start, Stamp time.Time
	Values       []float64
	// SystemSteps has the Values of each system timestep, where a timestep is known to have had several.
	SystemSteps [][]float64

	IsCall  bool
	Point   interp.CallingPoint
	Manager string // of a user-defined component
	// Recorded has what the programs produced when the recording was made, with NaN for Null.
	Recorded []float64
	// Begins marks the first timestep of an environment after the first.
	Begins bool
}
