package libm

import (
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Each line of the file is a function, its arguments, and the answer of glibc 2.36 on x86-64.
func TestAgreesWithGlibc(t *testing.T) {
	unary := map[string]func(float64) float64{"exp": Exp, "log": Log, "sin": Sin, "cos": Cos, "asin": Asin, "acos": Acos, "erf": Erf}
	text, err := os.ReadFile("testdata/glibc.txt")
	require.NoError(t, err)
	for line := range strings.Lines(string(text)) {
		words := strings.Fields(line)
		arg := func(i int) float64 {
			if strings.HasSuffix(words[i], "nan") {
				return map[string]float64{"nan": math.Abs(Invalid()), "-nan": Invalid()}[words[i]]
			}
			x, err := strconv.ParseFloat(words[i], 64)
			require.NoError(t, err)
			return x
		}
		var got float64
		if words[0] == "pow" {
			got = Pow(arg(1), arg(2))
		} else {
			got = unary[words[0]](arg(1))
		}
		want := arg(len(words) - 1)
		assert.Equal(t, math.Float64bits(want), math.Float64bits(got), "%sgot %v", line, got)
	}
}

func TestMinAndMaxPickASideOfNaN(t *testing.T) {
	assert.Equal(t, []float64{1, 1, 2, 1}, []float64{Min(math.NaN(), 1), Max(1, math.NaN()), Max(1, 2), Min(1, 2)})
	assert.True(t, math.IsNaN(Min(1, math.NaN())))
	assert.True(t, math.IsNaN(Max(math.NaN(), 1)))
}

func BenchmarkPow(b *testing.B) {
	for b.Loop() {
		Pow(1.7, 3.3)
	}
}
