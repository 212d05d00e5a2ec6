package eplusout

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/sensors/internal/sheet"
)

func TestTheShortCutReadsStampsAsTheGeneralWayDoes(t *testing.T) {
	f, taken := &csvFile{Source: Source{Sheet: &sheet.Sheet{}}}, 0
	for _, stamp := range []string{" 07/21  13:15:00", " 12/31  24:00:00", " 01/01  00:00:00"} {
		for at := range len(stamp) {
			for _, c := range []byte("0123456789 /:-a") {
				cell := []byte(stamp)
				cell[at] = c
				if quick, isTaken := scanAsWritten(cell); isTaken {
					want, ok := f.scanAny(cell)
					require.True(t, ok, "%s", cell)
					require.Equal(t, want, quick, "%s", cell)
					taken++
				}
			}
		}
	}
	require.Greater(t, taken, 100)
}
