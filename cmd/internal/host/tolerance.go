package host

import (
	"math"
	"strings"

	"github.com/erlrun/erlrun/internal/numeric/number"
)

// Tolerance is how far two numbers may be apart: an amount, or a percentage of their size.
type Tolerance struct {
	Amount    float64
	IsPercent bool
}

// ParseTolerance reads "0.01" or "5%", and nothing negative.
func ParseTolerance(text string) (t Tolerance, ok bool) {
	text, t.IsPercent = strings.CutSuffix(strings.TrimSpace(text), "%")
	t.Amount, ok = number.Parse([]byte(strings.TrimSpace(text)))
	return t, ok && t.Amount >= 0 && t.Amount <= math.MaxFloat64
}

// Excess says how far a and b are further apart than is allowed, or gives 0. A percentage is of size.
func (t Tolerance) Excess(a, b, size float64) float64 {
	if a == b {
		return 0
	}
	allowed, difference := t.Amount, math.Abs(a-b)
	if t.IsPercent {
		allowed = math.Abs(size) * t.Amount / 100
	}
	if math.IsNaN(difference) || math.IsInf(difference, 0) {
		return math.Inf(1)
	}
	const slack = 1 + 1e-9 // 0.2 is within 0.05 of 0.15, though not in binary
	return max(difference-float64(allowed*slack), 0)
}

func (t Tolerance) String() string {
	if t.IsPercent {
		return number.Format(t.Amount) + "%"
	}
	return number.Format(t.Amount)
}
