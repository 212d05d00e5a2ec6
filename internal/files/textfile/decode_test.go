package textfile

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"
)

// inPieces gives a text in reads of at most size bytes.
type inPieces struct {
	text io.Reader
	size int
}

func (p inPieces) Read(into []byte) (int, error) { return p.text.Read(into[:min(p.size, len(into))]) }

func TestTextIsTheSameWhereverAReadEnds(t *testing.T) {
	for stored, want := range map[string]string{
		"Büro,20 °C,€,🌡\n":      "Büro,20 °C,€,🌡\n",
		"B\xfcro,20 \xb0C,\x80": "Büro,20 °C,€",
		"Büro,caf\xe9":          "Büro,café",
		"€,\xe2\x82":            "€,â‚",
		"\xf0\x9f\x8c,🌡":        "ðŸŒ,🌡",
	} {
		for sourceSize := 1; sourceSize <= len(stored); sourceSize++ {
			for readerSize := 1; readerSize <= len(stored); readerSize++ {
				repairer := &utf8Repairer{source: &peeker{source: inPieces{strings.NewReader(stored), sourceSize}}}
				got, err := io.ReadAll(inPieces{repairer, readerSize})
				require.NoError(t, err)
				require.Equal(t, want, string(got), "reads of %d and %d bytes", sourceSize, readerSize)
			}
		}
	}
}

func TestLookingAheadLosesNeitherTextNorItsError(t *testing.T) {
	text, failure := strings.Repeat("1,2,3\n", 10_000), errors.New("the disk is gone")
	p := &peeker{source: io.MultiReader(inPieces{strings.NewReader(text), 1000}, iotest.ErrReader(failure))}
	require.Equal(t, "1,2", string(p.Peek(3)))
	require.GreaterOrEqual(t, strings.Count(string(p.PeekLines(5000)), "\n"), 5000)
	require.Equal(t, text, string(p.Peek(2*len(text))))

	got, err := io.ReadAll(&utf8Repairer{source: p})
	require.ErrorIs(t, err, failure)
	require.Equal(t, text, string(got))
}
