package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/erlrun/erlrun/internal/fixture"
)

func TestFmtKeepsEveryOtherByte(t *testing.T) {
	const before = "   Zone, Café; ! °C\r\nEnergyManagementSystem:Program,\r\n  P,\r\n  IF a > 1,  ! é\r\n! note\r\n\tSET b = 1, SET c = 2,\n      ELSE,\rWHILE b,\r\nRUN S,\r\nENDWHILE, ENDIF;"
	const after = "   Zone, Café; ! °C\r\nEnergyManagementSystem:Program,\r\n  P,\r\n  IF a > 1,  ! é\r\n! note\r\n    SET b = 1, SET c = 2,\n  ELSE,\r    WHILE b,\r\n      RUN S,\r\n    ENDWHILE, ENDIF;"
	for _, e := range []encoding.Encoding{unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)} {
		for name, texts := range map[string][2]string{"m.idf": {before, after}, "p.erl": {"  IF a\nSET b = 1\n ENDIF", "IF a\n  SET b = 1\nENDIF"}} {
			saved, err := e.NewEncoder().String(texts[0])
			require.NoError(t, err)
			want, err := e.NewEncoder().String(texts[1])
			require.NoError(t, err)
			path := fixture.Write(t, name, saved)
			assert.Equal(t, want, succeed(t, "fmt", path).stdout)
			assert.Equal(t, exitFailed, erlrun("fmt", "--check", path).code, "nothing has rewritten it")
			succeed(t, "fmt", "--write", path)
			written, err := os.ReadFile(path)
			require.NoError(t, err)
			assert.Equal(t, want, string(written))
			succeed(t, "fmt", "--check", path)
		}
	}
	assert.Contains(t, erlrun("fmt", fixture.Write(t, "p.erl", "IF a\nSET b = 1")).stderr, "p.erl:1:1: this block is never closed")
}

func TestFmtLeavesTheTraceAsItWas(t *testing.T) {
	flat := regexp.MustCompile(`(?m)^ +`).ReplaceAllString(fixture.Text(t, fixture.Path("examples/economizer/economizer.idf")), "")
	indented := succeed(t, "fmt", fixture.Write(t, "flat.idf", flat)).stdout
	require.Greater(t, strings.Count(indented, "\n  SET"), 3)
	assertTrace(t, fixture.Path("testdata/economizer.edd.gz"), "run", fixture.Write(t, "m.idf", indented), "--data", fixture.Path("examples/economizer/calls.csv"))
}
