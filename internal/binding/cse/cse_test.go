package cse

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/model"
)

const quarter = 15 * time.Minute

func when(text string) time.Time {
	t, err := time.Parse("2006-01-02 15:04", text)
	if err != nil {
		panic(err)
	}
	return t
}

func afternoon() Moment { return LocalMoment(when("2015-04-14 14:30"), quarter) }

func evaluate(text string, want Type, host Host, at Moment) (Value, error) {
	e, err := Compile(model.Field{Text: text, Pos: model.Position{File: "b.toml", Line: 10, Column: 20}}, want, host)
	if err != nil {
		return Value{}, err
	}
	return e.Eval(at)
}

func mustCompile(t testing.TB, text string, host Host) *Expression {
	e, err := Compile(model.Field{Text: text}, Any, host)
	require.NoError(t, err)
	return e
}

func table(t testing.TB) (rows [][]string) {
	for _, line := range fixture.Lines(t, fixture.Path("testdata/expressions/cse.tsv"))[1:] {
		rows = append(rows, strings.Split(strings.ReplaceAll(line, "¶", "\n"), "\t"))
	}
	return rows
}

func TestMeasuredTable(t *testing.T) {
	rows := table(t)
	require.Len(t, rows, 415)
	for _, row := range rows {
		text, moment, want, expected := row[0], row[1], map[string]Type{"int": Int, "float": Float, "string": String}[row[2]], row[3]
		var month, date, hour, subhour int
		if moment != "" {
			_, err := fmt.Sscanf(moment, "%d/%d %d %d", &month, &date, &hour, &subhour)
			require.NoError(t, err)
		}
		at := LocalMoment(time.Date(2015, time.Month(month), date, hour-1, 15*(subhour-1), 0, 0, time.UTC), quarter)
		got, err := evaluate(text, want, Host{NoClock: moment == ""}, at)
		if expected == "ERROR" {
			require.ErrorAs(t, err, new(*model.Error), text)
			continue
		}
		require.NoError(t, err, text)
		assert.Equal(t, want, got.typ, text)
		if want != Float {
			assert.Equal(t, expected, got.String(), text)
			continue
		}
		x, err := strconv.ParseFloat(expected, 64)
		require.NoError(t, err)
		tolerance := 1e-5
		if strings.Contains(text, "FromDb") {
			tolerance = 0.005
		}
		assert.InDelta(t, x, got.Float(), tolerance*math.Abs(x)+1e-7, text)
	}
}

// These cases are model-labelled.
func TestCorners(t *testing.T) {
	for want, cases := range map[Type]map[string]string{
		Int: {
			"abs(0x8000)": "-32768", "0x8000 / -1": "-32768", "0x8000 % -1": "0", "-0x8000": "-32768", "-1 >> 1": "32767",
			"1 << 16": "0", "1 << -1": "0", "fix(40000)": "-25536", "fix(1.e20)": "0", "65536 ? 1 : 2": "2", "-32768": "",
			"fix(max(1, 2.5) * 2)": "5", "fix(2.5 * (7 / 2))": "7", "fix(0'(1 / 2) * 24)": "1", "1 ? 1 : 2.5": "", "5 % 0": "",
			"choose(0, 1, 2.5)": "", "$hour ? 1 : choose(2, $hour)": "", "$hour ? 1 : select(0, $hour)": "", "$hour ? 1 : $hour / 0": "1",
			"1 / ($hour - 15) && 0": "0", "hourval(default 4)": "4", "choose(1 default 4)": "4", "select(default 4)": "",
			"min(1, default 2)": "", "choose(0, default 1, 2)": "", "Feb 29": "", "dEc 31": "365", "(1]": "", "0000000000000000000009": "9",
			"0x": "", "6'Jan 3": "", "Jan Jan 5": "5", "1 ? 2": "", "": "",
		},
		Float: {
			"0.1": "0.1", "-0": "0", "pow(0, -1)": "Infinity", "logE(0)": "", "1.e37 * 100 * 0": "", "1e3": "", "1.e38": "", "9.e-39": "",
			"1.e-999": "", "0.e-999": "0", "1.D+1": "10", "-5 % 2": "", "+5 % 2": "", "($hour + 1) % 6": "", "fix($hour + 1) % 6": "4",
			"abs(5) % 2": "", "Jan 5 % 2": "1", "!0 << 2": "4", "!(1 / 2)": "1", "stepped(9 / 2, 40, 10)": "0.75", "(1 < 2) & 1": "",
			"pow(-8, 1 / 3)": "", "exp(88.6)": "", "1'6'6": "2", "sind(180) < 0": "1", `"a"`: "", `"a" ? 1 : 2`: "",
		},
		String: {`"a\n\q\\n\t<"`: `"a\r\nq\\n\t<"`, `"é // °"`: `"é // °"`, "1": "", `1 / 2 + 1 / 2 ? "a" : "b"`: `"a"`, `["a"]`: `"a"`},
		Any:    {"7 / 2": "3.5", `"x"`: `"x"`},
	} {
		for text, expected := range cases {
			got, err := evaluate(text, want, Host{}, afternoon())
			if expected == "" {
				assert.ErrorAs(t, err, new(*model.Error), text)
			} else if assert.NoError(t, err, text) {
				assert.Equal(t, expected, got.String(), text)
			}
		}
	}
}

func TestErrorsSayWhereAndWhy(t *testing.T) {
	for text, expected := range map[string]string{
		"($hour+1) % 6":                        "b.toml:10:20: % needs an int here|Write fix($hour+1)",
		"1 +\r\n  $huor":                       "b.toml:11:3: there is no variable $huor\n      $huor\n      ^|$hour",
		`"é" == @Zone[1].t`:                    "10:27: a probe reads CSE's own building model",
		"#define R(x) sqrt(x)\n2 * R(9-$hour)": "11:5: sqrt(-6) has no value (in macro R)",
		"#define R(x) x\nR(1 / 0)":             "11:5: division by zero\n",
		"#define LIMIT 1\nLIMT":                "nothing above is named LIMT|LIMIT",
		"sqr(4)":                               "sqrt",
		"$tDbO":                                "‹weather",
		"import(a, 1)":                         "needs a recording",
		"1e3":                                  "exponent needs a point",
		"1 ? 2":                                "has no :",
		"(1 ? 2) + 3":                          "has no :",
		"max(1, 2 +)":                          "10:29: a value is needed after +",
		"$hour > 1 and 2":                      "an operator or a comma is needed before and",
		"$hour = 1":                            "write ==",
		"2 * (1":                               "10:24: this bracket is never closed",
		"#if $hour\n1\n#endif":                 "$hour is not a macro",
		"#if\n#endif":                          "10:21: the expression is empty",
	} {
		_, err := evaluate(text, Float, Host{}, afternoon())
		for part := range strings.SplitSeq(expected, "|") {
			require.ErrorContains(t, err, part, text)
		}
	}
	for _, text := range []string{"$month", "hourval(default 1)"} {
		_, err := evaluate(text, Float, Host{NoClock: true}, Moment{})
		assert.ErrorContains(t, err, "‹at")
	}
}

func TestHost(t *testing.T) {
	host := Host{
		Elevation: 1609,
		Name: func(name string) (Operand, bool) {
			return Operand{Number: func() float64 { return 0.1 }}, name == "Flow"
		},
		Weather: func() Weather { return Weather{20, 10, 0.004, 315.4590745, 0, 4.4704, 270} },
		Import: func(file, name string, number int, asText bool) (Operand, error) {
			if name == "absent" {
				return Operand{}, errors.New("no such column")
			} else if asText {
				return Operand{Text: func() string { return fmt.Sprint(file, "/", name, "/", number) }}, nil
			}
			return Operand{Number: func() float64 { return float64(number) }}, nil
		},
	}
	for text, expected := range map[string]string{
		"Flow": "0.1", "$tDbO": "68", "$tWbO": "50", "$wO": "0.004", "$radBeam": "100", "$radDiff": "0", "$windSpeed": "10", "$windDirDeg": "270",
		`importStr(Log, "mode")`: `"Log/mode/0"`, `importStr("a.csv", 5 / 2)`: `"a.csv//2"`, "import(Log, 3) / 2": "1.5",
		"fix(wFromDbRh(70, 0.5) * 10000)": "95",
	} {
		got, err := evaluate(text, Any, host, afternoon())
		require.NoError(t, err, text)
		assert.Equal(t, expected, got.String(), text)
	}
	for _, text := range []string{`import(Log, "absent")`, "import(Log, 0)", "import(Log, $hour)", "import(1, 1)", "import(Log, 1.5)", "Other"} {
		_, err := evaluate(text, Any, host, afternoon())
		assert.ErrorAs(t, err, new(*model.Error), text)
	}
}

func TestLimits(t *testing.T) {
	doubling := "#define M0 1\n"
	for i := 1; i <= 60; i++ {
		doubling += fmt.Sprintf("#define M%d M%d+M%[2]d\n", i, i-1)
	}
	many := func(s string) string { return strings.Repeat(s, 200_000) }
	for name, text := range map[string]string{
		"brackets":   many("(") + "1" + many(")"),
		"signs":      many("-") + "1",
		"months":     many("Jan ") + "1",
		"else":       many("0?0:") + "1",
		"then":       many("1?") + "1" + many(":0"),
		"terms":      many("1+") + "1",
		"more terms": strings.Repeat("1+", 2_000_000) + "1",
		"doubling":   doubling + "M60",
		"arguments":  "#define D(x) x+x\n" + strings.Repeat("D(", 60) + "1" + strings.Repeat(")", 60),
		"calls":      "#define D(x) x\n" + many("D(") + "1" + many(")"),
		"itself":     "#define D(x) x(x)\nD(D)",
		"conditions": strings.Repeat("#if 1\n#endif\n", 70_000),
		"string":     `concat("` + many("a") + `", "")`,
	} {
		t.Run(name, func(t *testing.T) {
			_, err := evaluate(text, Any, Host{}, afternoon())
			var problem *model.Error
			require.ErrorAs(t, err, &problem)
			assert.Equal(t, "limit", problem.Code, problem.Message)
			assert.Less(t, len(err.Error()), 600)
		})
	}
}

func TestLargeExpressionsWithinTheLimits(t *testing.T) {
	for text, expected := range map[string]string{
		strings.Repeat("$hour+", 24_000) + "0":                                  "360000",
		strings.Repeat("(", maxNesting) + "1" + strings.Repeat(")", maxNesting): "1",
		strings.Repeat("$hour < 0 ? 0 : ", 365) + "2":                           "2",
		"choose1(8760" + strings.Repeat(", -3", 8760) + ")":                     "-3",
	} {
		got, err := evaluate(text, Float, Host{}, afternoon())
		require.NoError(t, err)
		assert.Equal(t, expected, got.String())
	}
}

func FuzzCompile(f *testing.F) {
	for _, row := range table(f) {
		f.Add(row[0], uint8(len(row[0])))
	}
	f.Fuzz(func(t *testing.T, text string, want uint8) {
		if strings.Contains(strings.ToLower(text), "inc") {
			t.Skip("would read files")
		}
		got, err := evaluate(text, Type(want%4), Host{}, afternoon())
		if err != nil {
			require.ErrorAs(t, err, new(*model.Error))
			require.NotContains(t, err.Error(), "\"<EOF>\" cannot")
		} else {
			require.True(t, got.String() == "Infinity" || json.Valid([]byte(got.String())), got.String())
		}
	})
}
