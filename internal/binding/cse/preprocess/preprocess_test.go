package preprocess

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/model"
)

func run(text, folder string) (*Text, error) {
	source := model.Field{Text: text, Pos: model.Position{File: "b.toml", Line: 1, Column: 1}}
	return Run(source, folder, func(t *Text) (bool, error) { return t.Expanded != "0", nil })
}

func TestExpansion(t *testing.T) {
	for text, expected := range map[string]string{
		"#define hour 1\n#define e3 2\n$hour hour \"hour\" 1.e3":                       `$hour 1 "hour" 1.e3`,
		"#define F(a, B) b \"a\" A\nF([1, 2],\n\",)\")":                                `",)" "a" [1, 2]`,
		"#define F() 1\n#define G(x) <x>\nF() G()":                                     "1 <>",
		"#define G F\n#define F(x) -x\nG(G(1))":                                        "--1",
		"#define TWO 1,2\n#define G(a,b) a+b\n#define F(x) G(x)\nF(TWO)":               "1+2",
		"  # DEFINE A 1 /* a\nb */ + 2\r\n#define A 1 + 2 // c\rA":                     "1 + 2",
		"#define LO\\ \nNG 3\nLONG":                                                    "3",
		"#if 0\n#if X\n#junk\n#else\n1\n#endif\n#elif 1\n2\n#elif X\n#else\n3\n#endif": "2",
		"#define A\n#ifndef a\n1\n#elif defined A\n2\n#endif":                          "2",
		"/*\n#define A 1\n*/ A":                                                        "A",
	} {
		got, err := run(text, "")
		require.NoError(t, err, text)
		assert.Equal(t, expected, got.Expanded, text)
	}
}

func TestRefusals(t *testing.T) {
	for text, expected := range map[string]string{
		"#define A B\n#define B A\n 1+A": "3:4: macro A uses itself, so it would never end (in macro B)",
		"#define F(x) x\nF(1":            "never closed",
		"#define F(x) x\nF":              "needs its arguments",
		"#define F(x,y) x\nF(1)":         "takes 2 arguments, not 1",
		"#define F(x,X) x":               "different names",
		"#define 3":                      "needs a name",
		"1 + \\\n2 /* a":                 "2:3: this comment is never closed",
		"#if 1":                          "has no #endif",
		"#endif":                         "has no #if",
		"#if 1\n#else\n#else\n#endif":    "after the #else",
		"#if 0\n#else if 1\n#endif":      "#elif",
		"#if defined(\n#endif":           "defined(NAME)",
		"#ifdef\n#endif":                 "takes one name",
		"#defin A":                       "define",
		"#include x":                     "in quotes",
	} {
		_, err := run(text, "")
		assert.ErrorContains(t, err, expected, text)
	}
}

func TestInclude(t *testing.T) {
	folder := t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(folder, "lib"), 0o700))
	for name, text := range map[string]string{
		"lib/all.inp": "#ifndef N\r\n#include <n>\r\n#endif",
		"lib/n.inp":   "\xff\xfe#\x00d\x00e\x00f\x00i\x00n\x00e\x00 \x00N\x00 \x007\x00",
		"bad.inp":     "// 20 \xb0C\n#oops",
		"self.inp":    `#include "self"`,
		"huge.inp":    strings.Repeat(" ", maxText+1),
		"binary.inp":  "\x7fELF\x02\x01\x01" + strings.Repeat("\x00", 100),
	} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	got, err := run("#include \"lib\\all\"\n#include <lib/all.inp>\nN", folder)
	require.NoError(t, err)
	assert.Equal(t, "7", got.Expanded)
	assert.Equal(t, []string{filepath.Join(folder, "lib", "all.inp"), filepath.Join(folder, "lib", "n.inp")}, got.Files)
	require.ErrorContains(t, got.Error(0, "", "x", ""), "b.toml:3:1: x (in macro N, at line 1 of "+got.Files[1])

	for name, expected := range map[string]string{
		"bad": "at line 2 of", "self": "includes itself", "huge": "more than 1 MB", "binary": "not a text file", "lib": "not a file", "absent": "cannot include",
	} {
		_, err := run("\n#include <"+name+">", folder)
		require.ErrorContains(t, err, expected)
		assert.ErrorContains(t, err, "b.toml:2:10: ")
	}
}

func FuzzRun(f *testing.F) {
	f.Add("#define F(a, b) a + \\\n b // c\nF((1, 2), \"\\\"\")")
	f.Add("#define A B\n#redefine A 1\n#if defined(A)\n/* x */A\n#elif A\n#else\n#undef A\n#endif")
	f.Fuzz(func(t *testing.T, source string) {
		if strings.Contains(strings.ToLower(continuation().ReplaceAllString(lineEnds.Replace(source), "")), "include") {
			t.Skip("would read files")
		}
		text, err := run(source, "")
		if err != nil {
			require.ErrorAs(t, err, new(*model.Error))
			return
		}
		require.NotContains(t, text.Error(len(text.Expanded)/2, "", "", "").Text, "\n")
	})
}
