package textfile

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"
)

func allLines(lines *Lines) (all []string, quoted []bool, err error) {
	for {
		line, err := lines.Next()
		if err != nil {
			return all, quoted, err
		}
		all, quoted = append(all, string(line)), append(quoted, lines.hasQuote())
	}
}

func FuzzLines(f *testing.F) {
	for _, text := range []string{"", "\n", "\r", "a\r\n\"b\rc\n\nd\r\r\ne\"", "a\n\x1a", strings.Repeat("a\"b\r\ncc\n", 9000) + strings.Repeat("x", 3*readSize) + "\r"} {
		f.Add(text, uint16(0))
		f.Add(text, uint16(60_000))
	}
	f.Fuzz(func(t *testing.T, text string, readSize uint16) {
		var want []string
		var wantQuoted []bool
		for line := range strings.Lines(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)) {
			line, isEnded := strings.CutSuffix(line, "\n")
			if !isEnded {
				line = strings.TrimSuffix(line, "\x1a")
			}
			want, wantQuoted = append(want, line), append(wantQuoted, strings.Contains(line, `"`))
		}
		for _, lines := range []*Lines{LinesOf("", []byte(text)), NewLines("", inPieces{strings.NewReader(text), 1 + int(readSize)})} {
			got, quoted, err := allLines(lines)
			require.Equal(t, io.EOF, err)
			require.Equal(t, want, got)
			require.Equal(t, wantQuoted, quoted)
			require.Equal(t, len(want), lines.Number())
			require.Equal(t, strings.TrimRight(text, "\r\n") == text && text != "", lines.Unterminated())
		}
	})
}

func TestLinesGiveWhatCameBeforeAnError(t *testing.T) {
	for message, rest := range map[string]io.Reader{
		"log:3: the disk is gone":                           iotest.ErrReader(errors.New("the disk is gone")),
		"log:3: the line is longer than the limit of 16 MB": strings.NewReader(strings.Repeat("x", MaxLine) + "\n"),
	} {
		lines := NewLines("log", io.MultiReader(strings.NewReader("a\nb\nc"), rest))
		got, _, err := allLines(lines)
		require.Equal(t, []string{"a", "b"}, got)
		require.EqualError(t, err, message)
		_, err = lines.Next()
		require.EqualError(t, err, message)
	}
}
