package host

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors"
)

// Agreement compares what the programs produce with what the recording has of it.
type Agreement struct {
	all         []comparison
	environment int
	reached     time.Time
}

// comparison follows one variable.
type comparison struct {
	sensors.Recorded
	name   string
	differ func(v interp.Var, steps int) // may be nil

	steps     int     // of the present interval
	sum, last float64 // of the replay, in that interval and in the timestep before
	hasLast   bool

	compared, differing, released int
	replayTotal, recordedTotal    float64
	firstAt                       time.Time
	firstValues                   string
}

// tolerances allow for the digits that a spreadsheet keeps, for approximate sensors, and for a logger's rounding.
var tolerances = [...]float64{sensors.Exact: 1e-9, sensors.Mean: 0.001, sensors.LateMean: 0.001, sensors.Sample: 0.01}

// NewAgreement makes one for a program's feed.
func NewAgreement(p *interp.Program, feed *sensors.Feed) *Agreement {
	a, variables := &Agreement{}, p.Variables()
	for _, r := range feed.Recorded() {
		a.all = append(a.all, comparison{Recorded: r, name: variables[r.Var].UniqueName})
	}
	return a
}

// OnDifference names the function that hears of each value that disagrees, and how many timesteps up to now it covers.
func (a *Agreement) OnDifference(hear func(v interp.Var, steps int)) {
	for i := range a.all {
		a.all[i].differ = hear
	}
}

// IsEmpty reports whether there is nothing to compare.
func (a *Agreement) IsEmpty() bool { return len(a.all) == 0 }

// Compare takes in one timestep.
func (a *Agreement) Compare(f *sensors.Frame, m *interp.Machine) {
	begins := f.Clock.CurrentEnvironment != a.environment || !f.Start.Equal(a.reached)
	a.environment, a.reached = f.Clock.CurrentEnvironment, f.Stamp
	for i, recorded := range f.Recorded {
		c := &a.all[i]
		if begins { // what came before is the warm-up, which the recording does not show
			c.steps, c.sum, c.hasLast = 0, 0, false
		}
		x, isNumber := m.Get(c.Var).Float()
		switch step := f.Stamp.Sub(f.Start); c.As {
		case sensors.Exact:
			if !isNumber {
				x = math.NaN()
			}
			c.count(f.Stamp, x, recorded, 1)
		case sensors.Sample:
			c.takeSample(f, x, isNumber, recorded)
		default:
			c.takeMean(f.Stamp, step, x, recorded)
		}
	}
}

func (c *comparison) takeSample(f *sensors.Frame, x float64, isNumber bool, recorded float64) {
	switch {
	case math.IsNaN(recorded):
	case !isNumber: // a real controller always has a value, and a released actuator has none to hold against it
		c.released++
	default:
		c.count(f.Stamp, x, recorded, 1)
	}
}

func (c *comparison) takeMean(end time.Time, step time.Duration, x, recorded float64) {
	if c.As == sensors.LateMean {
		isKnown := c.hasLast
		x, c.last, c.hasLast = c.last, x, true
		if !isKnown {
			return
		}
	}
	c.sum += x
	c.steps++
	if c.Interval <= step || end.Truncate(c.Interval).Equal(end) {
		if time.Duration(c.steps)*step >= c.Interval {
			c.count(end, c.sum/float64(c.steps), recorded, c.steps)
		}
		c.sum, c.steps = 0, 0
	}
}

func (c *comparison) count(at time.Time, x, recorded float64, steps int) {
	c.compared++
	c.replayTotal += float64(x * float64(steps))
	c.recordedTotal += float64(recorded * float64(steps))
	allowed := tolerances[c.As] * (max(math.Abs(x), math.Abs(recorded)) + 0.001)
	if x == recorded || math.IsNaN(x) && math.IsNaN(recorded) || math.Abs(x-recorded) <= allowed && !math.IsInf(allowed, 0) {
		return
	}
	c.differing++
	if c.differ != nil {
		c.differ(c.Var, steps)
	}
	if c.differing == 1 {
		c.firstAt, c.firstValues = at, fmt.Sprintf("%s is %s and was %s", c.name, c.format(x), c.format(recorded))
	}
}

func (c *comparison) format(x float64) string {
	if math.IsNaN(x) && c.As == sensors.Exact {
		return "Null"
	} else if c.As == sensors.Exact {
		return strconv.FormatFloat(x, 'g', 10, 64)
	}
	return strconv.FormatFloat(x, 'g', 6, 64)
}

func (c *comparison) share() float64 { return 1 - float64(c.differing)/float64(max(c.compared, 1)) }

// Disagreeing gives the variables that differ anywhere, the worst first.
func (a *Agreement) Disagreeing() (vars []interp.Var) {
	for _, c := range a.worstFirst() {
		vars = append(vars, c.Var)
	}
	return vars
}

func (a *Agreement) worstFirst() []comparison {
	differing := slices.DeleteFunc(slices.Clone(a.all), func(c comparison) bool { return c.differing == 0 })
	slices.SortStableFunc(differing, func(x, y comparison) int { return cmp.Compare(x.share(), y.share()) })
	return differing
}

// percent rounds down, so that only all is 100%.
func percent(share float64) string {
	return strconv.FormatFloat(math.Floor(share*1000+1e-9)/10, 'f', -1, 64) + "%"
}

// Verdict says how well the two agree, or gives "" if there was nothing to compare. isWarning marks a poor agreement.
func (a *Agreement) Verdict() (verdict string, isWarning bool) {
	var total comparison
	for _, c := range a.all {
		total.Recorded = c.Recorded
		total.compared += c.compared
		total.differing += c.differing
		total.released += c.released
	}
	differing := a.worstFirst()
	switch {
	case total.compared == 0:
		return "", false
	case total.As == sensors.Exact && len(differing) > 0:
		return openLoopWarning(differing, total.share()), true
	}
	verdict = fmt.Sprintf("Agreement with %s: %s of %s of %s", total.Source, percent(total.share()), words.Count(total.compared, "value"), words.Count(len(a.all), "variable"))
	if total.As != sensors.Exact {
		verdict += ", within " + percent(tolerances[total.As])
	}
	if total.released > 0 {
		verdict += fmt.Sprintf(", leaving out %d where an actuator is Null", total.released)
	}
	if len(differing) == 0 {
		return verdict + ".", false
	}
	worst := differing[0]
	verdict += fmt.Sprintf(".\nThe worst is %s, at %s. It first differs at %s, when %s. The timesteps compared add up to %s, and in the recording to %s.",
		worst.name, percent(worst.share()), worst.firstAt.Format(time.DateTime), worst.firstValues, worst.format(worst.replayTotal), worst.format(worst.recordedTotal))
	const poor = 0.9
	if worst.share() < poor && worst.As != sensors.Sample {
		verdict += "\nIf the programs are those that were simulated, the outputs lack something that they saw, such as warm-up or the HVAC's own steps. A call log from erlrun record has it all."
	}
	return verdict, worst.share() < poor
}

func openLoopWarning(differing []comparison, share float64) string {
	var names []string
	for _, c := range differing {
		names = append(names, c.name)
	}
	first := slices.MinFunc(differing, func(x, y comparison) int { return x.firstAt.Compare(y.firstAt) })
	return fmt.Sprintf("the programs now set %s to other values than in the recorded run, first at %s, when %s. Of all the actuators' values, %s agree. "+
		"From there on the replay is open loop: the sensors do not answer to the change. erlrun cosim closes the loop.",
		words.List(names), first.firstAt.Format(time.DateTime), first.firstValues, percent(share))
}
