package sensors

import (
	"slices"
	"time"

	"github.com/erlrun/erlrun/internal/hidden"
	"github.com/erlrun/erlrun/internal/tick"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors/internal/recording"
)

type shortcutHolder = hidden.Holder[shortcuts]

// shortcuts spare a feed some work, and are for this module alone.
type shortcuts struct{ *Feed }

// ShowOnly says that the caller will look at no variable but these. A sensor that no program reads either may then have any value.
func (f shortcuts) ShowOnly(shown []interp.Variable) {
	b := f.binding
	skimmer, canSkim := f.source.Recording.(recording.Skimmer)
	isMixed := f.source.log != nil && f.source.outputs != nil // so its places are not those of either
	if !canSkim || isMixed || b.derived != nil {              // an expression may read any sensor
		return
	}
	for _, s := range b.varying {
		if v := &b.variables[s.Var]; v.Kind != interp.Sensor || v.Read || s.compute != nil {
			continue
		}
		isShown := slices.ContainsFunc(shown, func(v interp.Variable) bool { return v.Var == s.Var })
		if !isShown && !slices.Contains(b.shared, s.position) {
			skimmer.Skim(s.position)
		}
	}
}

// Ticks gives appendTicks where that can stand in for Next: with no recording, and only the weather and schedules to feed.
func (f shortcuts) Ticks() tick.Source {
	b := f.binding
	_, isTimeline := f.source.Recording.(*timeline)
	isOfSite := !slices.ContainsFunc(b.varying, func(s supply) bool { return s.atSite == nil })
	if !isTimeline || !isOfSite || b.derived != nil || len(b.ofClock) > 0 || f.site.byTheMinute || f.period.From.HasTime() || f.period.To.HasTime() {
		return nil
	}
	return f.appendTicks
}

// appendTicks goes no further than the end of the day.
func (f shortcuts) appendTicks(ticks []tick.Tick, values []float64) ([]tick.Tick, []float64) {
	t, day := f.source.Recording.(*timeline), f.site.day
	count := min(cap(ticks)-len(ticks), len(t.times)-t.next)
	if f.options.Steps > 0 {
		count = min(count, f.options.Steps-f.steps)
	}
	if len(f.pending) > 0 {
		return ticks, values
	}
	times, start, seconds := t.times[t.next:][:count], t.start().Unix(), int64(t.step/time.Second)
	for i, now := range times {
		ticks = append(ticks, tick.Tick{
			Start: start + int64(i)*seconds, CurrentTime: now.end, Hour: int8(now.hour), Step: int16(now.number),
			SunIsUp: day != nil && day.SunIsUp(now.hour, now.number), IsRaining: day != nil && day.IsRaining(now.hour, now.number),
		})
	}
	width, held := len(f.binding.varying), len(values)
	values = slices.Grow(values, count*width)[:held+count*width]
	for column, s := range f.binding.varying {
		for i, now := range times {
			values[held+i*width+column] = s.atSite(day, now.hour, now.number)
		}
	}
	t.next += count
	f.steps += count
	return ticks, values
}
