package textfile

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// FuzzRepeatingRows holds the quick reader to the plain one, and checks that no change goes unmarked.
func FuzzRepeatingRows(f *testing.F) {
	random := rand.New(rand.NewPCG(1, 2))
	texts := []string{"", "1", "12", "0.123456789012", "0.123456789", " ", "7", "7", "7", "7", `"a,b"`}
	for range 20 {
		var table strings.Builder
		cells := make([]string, 20)
		for range 100 {
			for range random.IntN(4) {
				cells[random.IntN(len(cells))] = texts[random.IntN(len(texts))]
			}
			table.WriteString(strings.Join(cells[:min(random.IntN(60), len(cells))], ",") + "\n")
		}
		f.Add(table.String(), uint8(0))
		f.Add(table.String(), uint8(random.IntN(22)))
	}
	f.Fuzz(func(t *testing.T, text string, width uint8) {
		plain, quick := NewRows("", strings.NewReader(text), ','), RepeatingRows{Rows: NewRows("", inPieces{strings.NewReader(text), 200}, ','), Width: int(width)}
		wanted := func(cells [][]byte) [][]byte { return cells[:min(len(cells), cmp.Or(int(width), len(cells)))] }
		seen := map[int]string{}
		for {
			want, wantErr := plain.Row()
			cells, err := quick.Row()
			var got [][]byte
			for i := 0; err == nil && i < cells.Len(); i++ {
				got = append(got, cells.At(i))
			}
			require.Equal(t, fmt.Sprintf("%q %v", wanted(want), wantErr), fmt.Sprintf("%q %v", wanted(got), err))
			if err != nil {
				return
			}
			for _, i := range cells.Changed {
				seen[i] = string(got[i])
			}
			for i, cell := range got {
				require.Equal(t, seen[i], string(cell))
			}
		}
	})
}
