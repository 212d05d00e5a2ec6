package textfile

import (
	"bytes"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/klauspost/compress/gzip"
	"github.com/stretchr/testify/require"
)

func TestReadingAheadChangesNeitherLinesNorErrors(t *testing.T) {
	var text, packed bytes.Buffer
	ends := []string{"\n", "\r\n", "\r", "\"\n", "\n\n"}
	for random := rand.New(rand.NewPCG(1, 2)); text.Len() < 8<<20; {
		text.WriteString("Année,€" + strconv.Itoa(random.Int()) + ends[random.IntN(len(ends))])
		if random.IntN(50_000) == 0 {
			text.WriteString(strings.Repeat("€", blockSize/2))
		}
	}
	packer := gzip.NewWriter(&packed)
	_, err := packer.Write(text.Bytes())
	require.NoError(t, err)
	require.NoError(t, packer.Close())

	for name, content := range map[string][]byte{
		"plain":          text.Bytes(),
		"unterminated":   slices.Concat(text.Bytes(), []byte("last")),
		"too long":       slices.Concat(text.Bytes(), bytes.Repeat([]byte("x"), MaxLine+blockSize)),
		"packed":         packed.Bytes(),
		"packed and cut": packed.Bytes()[:packed.Len()-1000],
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "log")
			require.NoError(t, os.WriteFile(path, content, 0o600))
			open := func(isAhead bool) *Lines {
				f, err := Open(path)
				require.NoError(t, err)
				t.Cleanup(f.Close)
				lines := NewLines("log", f)
				_, err = lines.Next()
				require.NoError(t, err)
				if isAhead {
					f.ReadAhead(lines)
					require.NotNil(t, lines.ahead, "the file is too small for this test")
				}
				return lines
			}
			plain, ahead := open(false), open(true)
			want, wantQuoted, wantErr := allLines(plain)
			got, quoted, err := allLines(ahead)
			require.True(t, slices.Equal(want, got))
			require.True(t, slices.Equal(wantQuoted, quoted))
			require.EqualError(t, err, wantErr.Error())
			require.Equal(t, plain.Number(), ahead.Number())
			require.Equal(t, plain.Unterminated(), ahead.Unterminated())

			open(true) // closing it unread must not hang
		})
	}
}
