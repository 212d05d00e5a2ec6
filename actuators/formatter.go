package actuators

import (
	"math"
	"slices"
	"time"

	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/interp"
)

// room is more than any date or number takes. Copying that fixed length is quicker than copying the true one.
const room = 32

// piece is some text that is likely to come again.
type piece struct {
	bytes  [room]byte
	length int
}

// appendTo needs text to have room to spare.
func (p *piece) appendTo(text []byte) []byte {
	bytes := p.bytes
	*(*[room]byte)(text[len(text) : len(text)+room]) = bytes
	return text[:len(text)+p.length]
}

// keep takes the end of a text that has room to spare.
func (p *piece) keep(text []byte, start int) {
	bytes := [room]byte(text[start : start+room])
	p.bytes, p.length = bytes, len(text)-start
}

// formatter remembers the last date and numbers, since formatting costs as much as running the programs.
type formatter struct {
	midnight int64
	date     piece
	last     []cell // by column
}

type cell struct {
	value float64
	piece
}

func newFormatter(columns int) *formatter {
	return &formatter{midnight: math.MinInt64, last: slices.Repeat([]cell{{value: math.NaN()}}, columns)}
}

func (f *formatter) appendRows(text []byte, times []int64, values []interp.Value) []byte {
	const day = 24 * 60 * 60
	last := f.last
	for _, unix := range times {
		text = slices.Grow(text, (len(last)+2)*room)
		if unix < f.midnight || unix >= f.midnight+day {
			f.midnight = unix - (unix%day+day)%day
			f.date.keep(time.Unix(unix, 0).UTC().AppendFormat(text, "2006-01-02 "), len(text))
		}
		second := uint32(unix - f.midnight)
		h, m, s := &twoDigits[second/3600], &twoDigits[second/60%60], &twoDigits[second%60]
		text = append(f.date.appendTo(text), h[0], h[1], ':', m[0], m[1], ':', s[0], s[1])
		for i, value := range values[:len(last)] {
			text = append(text, ',')
			switch x, isNumber := value.Float(); {
			case !isNumber:
			case x == last[i].value:
				text = last[i].appendTo(text)
			default:
				start := len(text)
				text = number.Append(text, x)
				last[i].value = x
				last[i].keep(text, start)
			}
		}
		text, values = append(text, '\n'), values[len(last):]
	}
	return text
}

var twoDigits = func() (all [60][2]byte) {
	for n := range byte(len(all)) {
		all[n] = [2]byte{'0' + n/10, '0' + n%10}
	}
	return all
}()
