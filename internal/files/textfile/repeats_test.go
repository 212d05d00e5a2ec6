package textfile

import (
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
		f.Add(table.String())
	}
	f.Fuzz(func(t *testing.T, text string) {
		plain, quick := NewRows("", strings.NewReader(text), ','), RepeatingRows{Rows: NewRows("", strings.NewReader(text), ',')}
		seen := map[[2]int]string{}
		for {
			want, wantErr := plain.Row()
			got, err := quick.Row()
			require.Equal(t, fmt.Sprintf("%q %v", want, wantErr), fmt.Sprintf("%q %v", got, err))
			if err != nil {
				return
			}
			for i, cell := range got {
				version := [2]int{i, quick.ChangedAt[i]}
				if before, found := seen[version]; found {
					require.Equal(t, before, string(cell))
				}
				seen[version] = string(cell)
			}
		}
	})
}
