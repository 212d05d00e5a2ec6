package number

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestFormat(t *testing.T) {
	for want, x := range map[string]float64{"0": math.Copysign(0, -1), "-3": -3, "0.1": 0.1, "10000000000000002": 1e16 + 2,
		"1e+21": 1e21, "1e-07": 1e-7, "NaN": math.NaN(), "-Infinity": math.Inf(-1)} {
		assert.Equal(t, want, Format(x))
	}
}

func TestQuickPathsAgreeWithTheGeneralOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 50_000 {
		x := random.NormFloat64() * math.Pow10(random.IntN(14)-3)
		text := strconv.FormatFloat(x, 'f', random.IntN(19)-1, 64)
		want, err := strconv.ParseFloat(text, 64)
		require.NoError(t, err)
		got, ok := Parse([]byte(text))
		require.True(t, ok)
		require.Equal(t, math.Float64bits(want), math.Float64bits(got), text)
		for _, x := range []float64{x, want} {
			if x != 0 {
				require.Equal(t, string(AppendTruncated(nil, x, 6)), string(AppendTraced(nil, x)))
			}
		}
	}
}

func TestFormatAgreesWithStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 100_000 {
		size := math.Ldexp(1+random.Float64(), random.IntN(72)-19)
		fewBits := math.Float64frombits(math.Float64bits(size) &^ (1<<random.IntN(53) - 1))
		fewDigits, _ := strconv.ParseFloat(strconv.FormatFloat(size, 'e', random.IntN(17), 64), 64)
		for _, x := range []float64{size, -fewBits, math.Nextafter(fewBits, 0), fewDigits, math.Nextafter(fewDigits, math.Inf(1))} {
			if want := strconv.FormatFloat(x, 'f', -1, 64); Format(x) != want {
				require.Equal(t, want, Format(x))
			}
		}
	}
}

func TestParseRoundsHalvesToEven(t *testing.T) {
	for text, want := range map[string]float64{"9007199254740993": 1 << 53, "9007199254740995": 1<<53 + 4, "4503599627370497.5": 1<<52 + 2} {
		got, _ := Parse([]byte(text))
		assert.Equal(t, math.Float64bits(want), math.Float64bits(got), text)
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"-51.652426635444066", "-0", "1234567.", ".5", "+1", "inf", "NaN", "1.2345678e5", "999999999999999999", "9999999999999999999"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		want, err := strconv.ParseFloat(text, 64)
		got, ok := Parse([]byte(text))
		require.Equal(t, err == nil && !strings.ContainsAny(text, "xX_"), ok)
		if ok {
			require.Equal(t, math.Float64bits(want), math.Float64bits(got))
		}
	})
}

func TestParseRefusesWhatIsNoNumber(t *testing.T) {
	for _, text := range []string{"", "-", ".", "1.2.3", "1-", "0x10", "1_0", "1e999", " 1", "-.", "1.2345678:", "1.23/45678901", "1.5 ", "one"} {
		_, ok := Parse([]byte(text))
		assert.False(t, ok, text)
	}
}
