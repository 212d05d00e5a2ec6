// Package series is a result or a recording as plain rows in time, for tools that have no program to feed.
package series

import (
	"math"
	"time"

	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// Open opens a file or a folder. Package sensors, which has the readers, sets it.
var Open func(path string, o Options) (*Table, error)

// Options settles what a file may leave in doubt. Each field may be left zero.
type Options struct {
	// Model and its Program tell which variable an EMS output reports, and whether it is a total.
	Model                           *model.Model
	Program                         *interp.Program
	DateOrder, DecimalMark, Elapsed string
	// AsResult reads what seems to be a trend log as a Result that was saved again.
	AsResult bool
}

// Kind says what wrote a table, and so what its values stand for.
type Kind int

// The kinds.
const (
	Result   Kind = iota
	CallLog       // the last call of each timestep
	Output        // of EnergyPlus: means or totals up to the row's time, with 0 for Null
	TrendLog      // samples
)

// Table is an open file.
type Table struct {
	Reader
	Kind    Kind
	Columns []Column
	Files   []string
}

// Reader streams the rows of a table.
type Reader interface {
	// Select starts reading these columns, which are in rising order.
	Select(columns []int) error
	// Next gives a row, which is valid until the next call, or io.EOF.
	Next() (time.Time, []float64, error)
	// Notes says what was guessed or converted. It is complete after the last row.
	Notes() []string
	Close()
}

// Column is one series.
type Column struct {
	Name    string
	Aliases []string
	// Unit is that of the values, which are converted to EnergyPlus's if IsConverted.
	Unit        string
	IsConverted bool
	// Interval is the time that a value of an Output covers. The rows within it repeat a mean, or share a total.
	Interval time.Duration
	IsTotal  bool
}

const nullBits = 0x7ff8_0000_0000_0e71

// Null is a NaN that no text parses to.
func Null() float64 { return math.Float64frombits(nullBits) }

// IsNull tells Null from a number, and from any other NaN.
func IsNull(x float64) bool { return math.Float64bits(x) == nullBits }
