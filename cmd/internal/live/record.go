package live

import (
	"cmp"
	"context"
	"io"

	"github.com/erlrun/erlrun/internal/calllog"
)

// Record lets EnergyPlus run the model, programs and all, and writes the call log of each environment.
// Whatever stops the simulation, the rows so far are whole.
func (s *Study) Record(ctx context.Context, w io.Writer) (Summary, error) {
	s.warnOfLimits("a replay")
	if s.options.Dir == "" {
		s.silenceTrace()
	}
	var names []string
	for _, v := range s.fed() {
		names = append(names, v.Name)
	}
	log := calllog.NewWriter(w, names)
	summary, err := s.simulate(ctx, func(c *call) error { return log.Call(c.point, &c.clock, c.values) })
	return summary, cmp.Or(log.Flush(), err)
}
