package psychro

import (
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	ofOne = map[string]func(a float64) float64{
		"CpAirFnW": CpAirFnW, "PsatFnTemp": PsatFnTemp, "CpCW": CpCW, "CpHW": CpHW, "RhoH2O": RhoH2O,
	}
	ofTwo = map[string]func(a, b float64) float64{
		"HfgAirFnWTdb": HfgAirFnWTdb, "HgAirFnWTdb": HgAirFnWTdb, "TdpFnWPb": TdpFnWPb, "HFnTdbW": HFnTdbW, "TdbFnHW": TdbFnHW,
		"RhovFnTdbRh": RhovFnTdbRh, "RhovFnTdbRhLBnd0C": RhovFnTdbRhLBnd0C, "RhFnTdbRhov": RhFnTdbRhov,
		"RhFnTdbRhovLBnd0C": RhFnTdbRhovLBnd0C, "WFnTdpPb": WFnTdpPb, "WFnTdbH": WFnTdbH, "TsatFnHPb": TsatFnHPb,
	}
	ofThree = map[string]func(a, b, c float64) float64{
		"RhoAirFnPbTdbW": RhoAirFnPbTdbW, "TdpFnTdbTwbPb": TdpFnTdbTwbPb, "HFnTdbRhPb": HFnTdbRhPb, "RhovFnTdbWPb": RhovFnTdbWPb,
		"RhFnTdbWPb": RhFnTdbWPb, "TwbFnTdbWPb": TwbFnTdbWPb, "VFnTdbWPb": VFnTdbWPb, "WFnTdbTwbPb": WFnTdbTwbPb, "WFnTdbRhPb": WFnTdbRhPb,
	}
)

// Each line of the file is a function, its arguments, and the answer of EnergyPlus 25.2 on Linux.
func TestAgreesWithEnergyPlus(t *testing.T) {
	text, err := os.ReadFile("testdata/answers.txt")
	require.NoError(t, err)
	for line := range strings.Lines(string(text)) {
		words := strings.Fields(line)
		x := make([]float64, len(words)-1)
		for i := range x {
			x[i], err = strconv.ParseFloat(words[i+1], 64)
			require.NoError(t, err)
		}
		var got float64
		switch len(x) - 1 {
		case 1:
			got = ofOne[words[0]](x[0])
		case 2:
			got = ofTwo[words[0]](x[0], x[1])
		default:
			got = ofThree[words[0]](x[0], x[1], x[2])
		}
		want := x[len(x)-1]
		assert.True(t, got == want || math.IsNaN(got) && math.IsNaN(want), "%sgot %v", line, got)
	}
}

func TestWFnTdpPbEndsWhereEnergyPlusHangs(t *testing.T) {
	assert.InDelta(t, -molarRatio, WFnTdpPb(20, 0), 1e-12)
	assert.InDelta(t, WFnTdpPb(150, 101325), WFnTdpPb(1e15, 101325), 1e-12)
	assert.False(t, math.IsNaN(WFnTdpPb(1e300, -5)))
}

func TestDoesNotAllocate(t *testing.T) {
	assert.Zero(t, testing.AllocsPerRun(5, func() { TwbFnTdbWPb(TsatFnHPb(5e4, 9e4), 0.008, 9e4) }))
}
