package textfile

import (
	"bytes"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/klauspost/compress/gzip"
	"github.com/stretchr/testify/require"
)

func TestReadingAheadChangesNeitherTextNorErrors(t *testing.T) {
	var text, packed bytes.Buffer
	for random := rand.New(rand.NewPCG(1, 2)); text.Len() < 6<<20; {
		text.WriteString("Année,€" + strconv.Itoa(random.Int()) + "\n")
	}
	packer := gzip.NewWriter(&packed)
	_, err := packer.Write(text.Bytes())
	require.NoError(t, err)
	require.NoError(t, packer.Close())

	open := func(content []byte) *File {
		path := filepath.Join(t.TempDir(), "log")
		require.NoError(t, os.WriteFile(path, content, 0o600))
		f, err := Open(path)
		require.NoError(t, err)
		t.Cleanup(f.Close)
		f.Peek(100)
		plain := f.peeker
		f.ReadAhead()
		require.NotSame(t, plain, f.peeker, "the file is too small for this test")
		return f
	}
	for _, content := range [][]byte{text.Bytes(), packed.Bytes()} {
		got, err := io.ReadAll(open(content))
		require.NoError(t, err)
		require.True(t, bytes.Equal(text.Bytes(), got))
	}
	got, err := io.ReadAll(open(packed.Bytes()[:packed.Len()-1000]))
	require.ErrorContains(t, err, "cut short")
	require.Greater(t, len(got), text.Len()-100_000, "the text before the damage is lost")

	open(text.Bytes()) // closing it unread must not hang
}
