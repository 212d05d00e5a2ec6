package eplusout

import (
	"bytes"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/sensors/internal/recording"
)

// Format is one of the forms in which EnergyPlus writes its results.
type Format int

// The formats, in order of preference: the earlier ones say more about each day.
const (
	NotAnOutput Format = iota
	ESO                // also the .mtr file of meters
	SQL
	CSV
)

// Recognise gives the format of a file that starts with head.
func Recognise(head []byte) Format {
	switch {
	case bytes.HasPrefix(head, []byte("SQLite format 3\x00")):
		return SQL
	case bytes.HasPrefix(head, []byte("Program Version,")) && bytes.Contains(head, []byte("1,5,Environment Title")):
		return ESO
	case recording.FindHeader(head, isHeading) != nil:
		return CSV
	}
	return NotAnOutput
}

// file is one output file. It can be read by several cursors at once, one for each frequency.
type file interface {
	series() []series
	// open reads the records that have a value for one of these series, which share a frequency.
	open(selected []series) (cursor, error)
	close()
}

type cursor interface {
	// next fills in a record, or gives io.EOF. A series with no value in it keeps its last.
	next(*record) error
	// place names the record read last.
	place() string
	progress() float64
	close()
}

// series is one reported variable or meter.
type series struct {
	recording.Column
	frequency frequency
	id        int // its number in the file
	file      file
	isTotal   bool // it adds up over its interval, where others are averages
}

func newSeries(path, key, variable, unit, reported string, id int) series {
	name := strings.TrimPrefix(key+":"+variable, ":")
	s := series{Column: recording.Column{Header: name, Name: name, Unit: unit, File: path, Key: key, Variable: variable}, frequency: frequencyOf(reported), id: id, isTotal: isTotalUnit(unit)}
	s.IsDetailed = s.frequency == eachCall
	return s
}

// saysMoreThan chooses between two reports of one variable.
func (s series) saysMoreThan(other series) bool {
	return !other.IsDetailed && (s.IsDetailed || s.frequency < other.frequency)
}

// The converted units are those of EnergyPlus's convertESOMTR, which EP-Launch runs on request. EnergyPlus itself has none of them.
var (
	metricTotals    = strings.Fields("J m3 kg hr L")
	convertedTotals = strings.Fields("kBtu kWh therm MMBtu ton-hr lb cuft gal")
	convertedOthers = strings.Fields("F R deltaF F/ft kW kBtuh ton kBtu/lb kBtu/sqft kBtuh/lb kBtuh/sqft kBtuh/sqft-F " +
		"lb/cuft lb/min lb/min/sqft ft ft/min sqft cfm gal/min psi lbWater/lbDryAir")
)

// IsConverted reports whether a series in this unit no longer has the values that EnergyPlus gave it.
func IsConverted(unit string) bool {
	return slices.Contains(convertedTotals, unit) || slices.Contains(convertedOthers, unit)
}

type frequency int

// In the order of how plainly they show the timesteps.
const (
	eachStep frequency = iota
	eachCall
	hourly
	daily
	coarser
)

func frequencyOf(text string) frequency {
	text = strings.ToLower(strings.ReplaceAll(text, " ", ""))
	switch {
	case strings.HasPrefix(text, "timestep"), text == "zonetimestep":
		return eachStep
	case strings.HasPrefix(text, "eachcall"), strings.HasPrefix(text, "detailed"), text == "hvacsystemtimestep":
		return eachCall
	case strings.HasPrefix(text, "hourly"):
		return hourly
	case strings.HasPrefix(text, "daily"):
		return daily
	}
	return coarser
}

// interval is the time that one value covers.
func (f frequency) interval(step time.Duration) time.Duration {
	switch f {
	case hourly:
		return time.Hour
	case daily:
		return 24 * time.Hour
	}
	return step
}

// record is the values reported at one time. What a format does not say is left zero.
type record struct {
	environment     string
	begins          bool // the format marks a new environment here
	year            int
	month, day      int
	end             time.Duration // since midnight, standard time
	dayType         string
	daylightSavings bool // known if dayType is
	values          []float64
	given           []int // the places of the values that are this record's own
}
