package main

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
)

const (
	prefix    = "EnergyManagementSystem:"
	calledIDF = prefix + "ProgramCallingManager,M,BeginTimestepBeforePredictor,P;\n"
)

func nested(open, core, closing string) string {
	return strings.Repeat(open, 200_000) + core + strings.Repeat(closing, 200_000)
}

func longSum() string { return strings.Repeat("1+", 2_000_000) + "1" }

// doubling gives 60 lines, each of which names the next twice.
func doubling(format string) string { return numbered(60, format) }

// numbered repeats a format, which takes a number and the next.
func numbered(count int, format string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

// bomb unpacks to 400 MB.
func bomb(t *testing.T, first, repeated string) string {
	pack := func(text string) string {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, err := w.Write([]byte(text))
		require.NoError(t, err)
		require.NoError(t, w.Close())
		return packed.String()
	}
	return pack(first) + strings.Repeat(pack(strings.Repeat(repeated, 4<<20/len(repeated))), 100)
}

type excess struct{ name, file, text, cause string }

// checkRefusals gives each file to a command. The message must name it and the cause, in a few lines.
func checkRefusals(t *testing.T, cases []excess, command func(path string) []string) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			o := erlrun(command(fixture.Write(t, c.file, c.text))...)
			assert.Contains(t, []int{exitFailed, exitRefused}, o.code)
			require.Less(t, len(o.stderr), 2500)
			assert.Contains(t, o.stderr, c.file)
			assert.Contains(t, o.stderr, c.cause)
		})
	}
}

func TestModelsPastALimit(t *testing.T) {
	program := calledIDF + prefix + "Program,P,"
	checkRefusals(t, []excess{
		{"brackets", "m.erl", "SET x = " + nested("(", "1", ")"), "more than 500"},
		{"terms", "m.erl", "SET x = " + longSum(), "more than 500"},
		{"IFs", "m.erl", nested("IF 1\n", "SET x = 1\n", "ENDIF\n"), "inside 5 others"},
		{"recursion", "m.idf", program + "RUN P;", "nested 2000 deep"},
		{"doubling RUNs", "m.idf", program + "RUN S0;\n" + doubling(prefix+"Subroutine,S%d,RUN S%[2]d,RUN S%[2]d;\n") + prefix + "Subroutine,S60,SET x = 1;", "limit of 50,000,000"},
		{"trend", "m.idf", program + "SET g = 1;" + prefix + "GlobalVariable,g;" + prefix + "TrendVariable,t,g,99999999999;", "10,000,000 values"},
		{"binary", "m.idf", strings.Repeat("\x00\x01\xfe\x03\x00\x00\x07", 1000), "not a text file"},
		{"empty", "m.idf", "", "empty"},
		{"JSON", "m.epJSON", nested(`{"a":`, "1", "}"), "nested far deeper"},
		{"gzip", "m.idf.gz", bomb(t, program, "SET x = 1,\n"), "250 times its size"},
	}, func(path string) []string { return []string{"run", path, "--steps", "1"} })
}

func TestRecordingsPastALimit(t *testing.T) {
	const rows = "time,T\n2024-01-15 08:00,1\n2024-01-15 08:15,1\n"
	checkRefusals(t, []excess{
		{"a century off", "log.csv", rows + "2124-01-15 08:30,1\n2024-01-15 08:45,1\n", "100 years"},
		{"a century off at the end", "log.csv", rows + "2124-01-15 08:30,1\n", "100 years"},
		{"gzip", "log.csv.gz", bomb(t, rows, "\n"), "no time stamp"},
		{"one line", "log.csv", rows + strings.Repeat("1,", 10_000_000), "limit of 16 MB"},
		{"binary", "log.csv", strings.Repeat("\x00\x01\xfe\x03\x00\x00\x07", 1000), "neither text"},
		{"broken workbook", "log.xlsx", "PK\x03\x04" + strings.Repeat("\x00\x01", 100), "damaged"},
		{"broken database", "eplusout.sql", "SQLite format 3\x00" + strings.Repeat("\x00\x01", 100), "damaged"},
		{"empty", "log.csv", "", "empty"},
	}, func(path string) []string {
		return []string{"run", fixture.Write(t, "p.erl", "SET x = T"), "--data", path}
	})
}

func TestVeryWideTablesAreRead(t *testing.T) {
	const columns = 22_000 // a header of over a megabyte
	program := fixture.Write(t, "p.idf", calledIDF+prefix+"Program,P,SET x = T;"+prefix+"Sensor,T,Office,Zone Air Temperature;")
	for name, layout := range map[string][3]string{
		"trend log":    {"time%s,T\n", "2024-01-15 08:%02d%s,21\n", ",Zone %d %d mean radiant temperature in the east wing"},
		"eplusout.csv": {"Date/Time%s,OFFICE:Zone Air Temperature [C](TimeStep)\n", " 01/15  08:%02d:00%s,21\n", ",ZONE %d %d:Zone Mean Radiant Temperature [C](TimeStep)"},
	} {
		text := fmt.Sprintf(layout[0], numbered(columns, layout[2]))
		for _, minute := range []int{15, 30} {
			text += fmt.Sprintf(layout[1], minute, strings.Repeat(",1", columns))
		}
		assert.Contains(t, succeed(t, "run", program, "--data", fixture.Write(t, "wide.csv", text)).stdout, "08:30:00,21\n", name)
	}
}

func TestBindingsPastALimit(t *testing.T) {
	binding := func(language, text string) string { return "[sensors]\nT = { " + language + " = '''" + text + "''' }" }
	checkRefusals(t, []excess{
		{"TOML", "bind.toml", "[sensors]\nT = " + nested("[", "1", "]"), "10000 levels"},
		{"bindings", "bind.toml", "[sensors]\n" + numbered(200_000, "a%d = %d\n"), "20,000 entries"},
		{"CSE brackets", "bind.toml", binding("cse", nested("(", "1", ")")), "nested"},
		{"CSE terms", "bind.toml", binding("cse", longSum()), "longer than 1 MB"},
		{"CSE macros", "bind.toml", binding("cse", doubling("#define M%d M%[2]d+M%[2]d\n")+"#define M60 1\nM0"), "too much text"},
		{"Willow brackets", "bind.toml", binding("willow", nested("(", "1", ")")), "longer than"},
		{"Willow terms", "bind.toml", binding("willow", longSum()), "longer than"},
	}, func(path string) []string {
		return []string{"run", fixture.Write(t, "p.erl", "SET x = T"), "--steps", "1", "--bind", path}
	})
}

func TestCataloguesPastALimit(t *testing.T) {
	checkRefusals(t, []excess{
		{"JSON", "points.json", `{"equipment": [{"id": "a", "properties": ` + nested(`{"a":`, "1", "}") + "}]}", "nested too deeply"},
		{"gzip", "points.json.gz", bomb(t, "{", " "), "250 times its size"},
	}, func(path string) []string { return []string{"eval", "--lang", "willow", "--points", path, "1"} })
}
