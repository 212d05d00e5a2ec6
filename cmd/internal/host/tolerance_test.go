package host

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTolerance(t *testing.T) {
	share, ok := ParseTolerance(" 5 % ")
	require.True(t, ok)
	assert.Zero(t, share.Excess(-105, -100, -100))
	assert.InDelta(t, 0.25, share.Excess(100, 95, 95), 1e-6)
	assert.Positive(t, share.Excess(1e-9, 0, 0))
	assert.Positive(t, share.Excess(1, math.Inf(1), math.Inf(1)))
	assert.Zero(t, Tolerance{Amount: 0.05}.Excess(0.2, 0.15, 0))
	assert.Positive(t, Tolerance{Amount: 1}.Excess(math.NaN(), 0, 0))
	for _, wrong := range []string{"", "%", "-1", "NaN", "Inf%", "5%%"} {
		_, ok := ParseTolerance(wrong)
		assert.False(t, ok, wrong)
	}
}
