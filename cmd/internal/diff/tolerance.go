package diff

import (
	"errors"
	"math"
	"strings"

	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/series"
)

// Tolerance is how far two numbers may be apart: an amount, or a share of the larger.
type Tolerance struct{ amount, share float64 }

// rounding is what our own sums and conversions may cost.
var rounding = Tolerance{amount: 1e-12, share: 1e-9}

// ParseTolerance reads "0.01" or "5%".
func ParseTolerance(text string) (Tolerance, error) {
	digits, isPercent := strings.CutSuffix(strings.TrimSpace(text), "%")
	x, isNumber := number.Parse([]byte(strings.TrimSpace(digits)))
	switch {
	case !isNumber || !(x >= 0) || math.IsInf(x, 0):
		return Tolerance{}, errors.New("a tolerance is an amount such as 0.01, or a share such as 5%, and not negative")
	case isPercent:
		return Tolerance{share: x / 100}, nil
	}
	return Tolerance{amount: x}, nil
}

func (t Tolerance) accepts(a, b float64) bool {
	if a == b || math.IsNaN(a) && math.IsNaN(b) {
		return series.IsNull(a) == series.IsNull(b)
	}
	const slack = 1 + 1e-9 // 0.2 is within 0.05 of 0.15, though not in binary
	distance := math.Abs(a - b)
	return !math.IsInf(distance, 0) && distance <= slack*max(t.amount, t.share*max(math.Abs(a), math.Abs(b)))
}
