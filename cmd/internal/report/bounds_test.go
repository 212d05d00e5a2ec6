package report

import (
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestALargeSweepKeepsASampleAndItsLowest(t *testing.T) {
	s := NewSweep([]string{"<img>"}, []string{"x"}, []string{"mean"})
	for i := range 200_000 {
		row := []string{strconv.Itoa(i), strconv.Itoa((i - 123_456) * (i - 123_456)), ""}
		if i%1000 == 0 {
			row[1], row[2] = "", "</script><img>"
		}
		s.Row(row)
	}
	assert.Len(t, s.sample, maxVariants)
	var page strings.Builder
	require.NoError(t, s.Write(&page, Heading{}))
	assert.Less(t, page.Len(), maxPageBytes)
	assert.Contains(t, page.String(), `["123456","0"]`)
	assert.Contains(t, page.String(), "200 variants failed. These are the first 50")
	assert.NotContains(t, page.String(), "<img")
}

func TestCasesShareTheirRoomAndKeepTheirMarks(t *testing.T) {
	var tests Tests
	for range 10 {
		s := NewSamples([]Chart{{Name: "x"}})
		for i := range 50_000 {
			s.Step(time.Unix(int64(i), 0))
			s.Add(0, Number(1))
		}
		s.Mark(0, 40_001)
		tests.Add(Case{Samples: s})
	}
	all := samplesOf(tests.cases)
	assert.LessOrEqual(t, cellsOf(all), maxCells)
	for _, s := range all {
		assert.Equal(t, hasNumber|hasMark, s.buckets[40_001/s.width].cells[0].has)
	}
}
