// Package tick is the little that tells a frame of a feed from the one before it.
// Making, passing and loading whole frames can take longer than running the programs on them.
package tick

import "time"

// Tick is the part of a frame that changes from one timestep or call to the next.
type Tick struct {
	Start              int64 // in Unix seconds
	CurrentTime        float64
	Step               int16
	Hour, Point        int8
	SunIsUp, IsRaining bool
	HasSameValues      bool // as the frame before
	HasRecorded        bool
}

// At gives a time in Unix seconds as frames have it.
func At(unix int64) time.Time { return time.Unix(unix, 0).UTC() }

// Source appends a feed's next frames, where only a tick and
// the values tell each from the last that the feed gave. It appends no more than ticks has room for, and may append none.
type Source func(ticks []Tick, values []float64) ([]Tick, []float64)
