package live

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"strings"

	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/interp"
)

const clockHeader = "Environment,CallingPoint,Year,CalendarYear,Month,DayOfMonth,DayOfWeek,DayOfYear,Holiday,DaylightSavings," +
	"Hour,TimeStepNum,CurrentTime,ZoneTimeStep,SystemTimeStep,SunIsUp,IsRaining,CurrentEnvironment,WarmupFlag"

// Record lets EnergyPlus run the model, programs and all, and writes the call log of each environment.
// Whatever stops the simulation, the rows so far are whole.
func (s *Study) Record(ctx context.Context, w io.Writer) (Summary, error) {
	s.warnOfLimits("a replay")
	if s.options.Dir == "" {
		s.silenceTrace()
	}
	out := bufio.NewWriterSize(w, 1<<16)
	row := []byte(clockHeader)
	for _, v := range s.fed() {
		row = appendText(append(row, ','), v.Name)
	}
	_, _ = out.Write(append(row, '\n')) // the writer keeps its error
	summary, err := s.simulate(ctx, func(c *call) error {
		row = appendCall(row[:0], c.point, &c.clock, c.values)
		_, err := out.Write(row)
		return err
	})
	return summary, cmp.Or(out.Flush(), err)
}

func appendCall(row []byte, point interp.CallingPoint, c *interp.Clock, values []float64) []byte {
	row = append(append(appendText(row, c.Environment), ','), point.String()...)
	clock := []float64{float64(c.Year), float64(c.CalendarYear), float64(c.Month), float64(c.DayOfMonth), float64(c.DayOfWeek),
		float64(c.DayOfYear), float64(c.Holiday), oneIf(c.DaylightSavings), float64(c.Hour), float64(c.TimeStepNum), c.CurrentTime,
		c.ZoneTimeStep, c.SystemTimeStep, oneIf(c.SunIsUp), oneIf(c.IsRaining), float64(c.CurrentEnvironment), oneIf(c.WarmupFlag)}
	for _, numbers := range [][]float64{clock, values} {
		for _, x := range numbers {
			row = number.Append(append(row, ','), x)
		}
	}
	return append(row, '\n')
}

// appendText has only quotes to mind, since a name in an IDF holds no comma.
func appendText(row []byte, text string) []byte {
	if strings.Contains(text, `"`) {
		text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return append(row, text...)
}

func oneIf(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
