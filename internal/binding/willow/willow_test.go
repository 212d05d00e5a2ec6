package willow

import (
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

func example(t testing.TB) Host {
	t.Helper()
	c, err := ReadCatalogue(fixture.Path("testdata/expressions/points.json"))
	require.NoError(t, err)
	return Host{Catalogue: c}
}

// recorded reads the catalogue's values as a recording's, so that nothing is worked out while binding.
func recorded(h Host) Host {
	h.Read = func(p *Point, _ bool) (func() Value, error) { return func() Value { return *p.Value }, nil }
	return h
}

func bound(t testing.TB, h Host, text string) *Expression {
	t.Helper()
	e, err := Bind(model.Field{Text: text}, h)
	require.NoError(t, err, text)
	return e
}

// answer is the value, or ERROR and the message.
func answer(h Host, text string) string {
	e, err := Bind(model.Field{Text: text}, h)
	var v Value
	if err == nil {
		v, err = e.Eval()
	}
	if err != nil {
		return "ERROR " + err.Error()
	}
	return v.String()
}

func expect(t *testing.T, h Host, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		got := answer(h, text)
		if cause, refused := strings.CutPrefix(want, "ERROR "); refused {
			assert.Regexp(t, "^ERROR ", got, text)
			assert.Contains(t, got, cause, text)
		} else {
			assert.Equal(t, want, got, text)
		}
	}
}

func withNames(h Host, names map[string]Named) Host {
	h.Name = func(name string) (Named, bool) {
		named, found := names[strings.ToLower(name)]
		return named, found
	}
	return h
}

func TestTable(t *testing.T) {
	rows := fixture.Lines(t, fixture.Path("testdata/expressions/willow.tsv"))[1:]
	require.Len(t, rows, 151)
	for _, h := range []Host{example(t), recorded(example(t))} {
		for _, row := range rows {
			cells := strings.Split(row, "\t")
			h.Now = nil
			if now, err := time.Parse("2006-01-02T15:04:05", cells[1]); err == nil {
				h.Now = func() time.Time { return now }
			}
			got := answer(h, cells[0])
			if want, err := strconv.ParseFloat(cells[2], 64); err == nil && got != cells[2] {
				x, err := strconv.ParseFloat(got, 64)
				require.NoError(t, err, row)
				assert.InDelta(t, want, x, 1e-9*math.Abs(want), row)
			} else if cells[2] == "ERROR" {
				assert.Regexp(t, "^ERROR ", got, row)
			} else {
				assert.Equal(t, cells[2], got, row)
			}
		}
	}
}

func TestLanguage(t *testing.T) {
	cases := map[string]string{
		"-5^2": "25", "--5": "5", "!!3": "true", "NOT false and not 0": "true", "-true": "-1", "true * 3 / true": "3",
		"2^true": "ERROR true or false", "POW(2, true)": "2", "5 €": "5", "5 not": "5", "1 and 0": "false", "2 android": "2",
		"2e3": "ERROR exponent", "2E-3": "ERROR exponent", "5.e3": "ERROR exponent", "(5).": "ERROR follow this dot",
		"5.": "5", "5. + 1.": "6", "MAX(2.,3.)": "3", "30.%": "30", "FAHRENHEIT(100. degC)": "212", "": "ERROR empty", "[ ]": "ERROR empty",
		"1 +": "ERROR missing after +", "(1}": "ERROR does not pair", "1)": "ERROR closes nothing", `"a`: "ERROR never closed",
		"[a": "ERROR never closed", "fan speed": "ERROR in brackets", "1,5": "ERROR decimals", "1 <> 2": "ERROR !=", "1 # 2": "ERROR no meaning",
		`"B" < "a"`: "true", `"a" + "b"`: "ERROR needs a number", `"a" = true`: "ERROR cannot compare", "false < true": "true", "2 > true": "false",
		`false & "4" = 4`: "false", `true | "4" = 4`: "true", `IF("a", 1, 2)`: "ERROR needs a number", `IF([-FRZ], "on", 1)`: "1",
		`IF([-FANRUN], "on", 1) + 1`: "ERROR needs a number", `TOUPPER(TRIM(' a<"b '))`: `"A<\"B"`, `CONTAINS(1, "1")`: "ERROR only strings",
		"arctan(0) + EXP(0)": "1", "CLAMP(9, 1, 5)": "5", "FLOOR(LOG10(1000))": "3", "LOG(0)": "-Infinity", "ASIN(2)": "NaN",
		"SIGN(0/0)": "NaN", "IFNAN(0/0, 4) + IFNAN(1, 4)": "5", "0/0 = 0/0": "false", "(-8)^0.5": "NaN",
		"option(1)": "ERROR capitals", "Celsius(1)": "ERROR capitals", "OPTION()": "ERROR at least", "OPTION(SQR(4), 1)": "ERROR SQRT",
		"MIN(3, 2) + MAX(1, 5, 4)": "7", "MAX([-SAT], 15 min)": "ERROR time window", "AVERAGE(1, 2)": "ERROR AVERAGE({a, b})",
		"SUM({1, 2} * {3, 4})": "11", "SUM({1, 2} * {3})": "ERROR cannot pair", "SUM({1, {2, 3}})": "6", "SUM(MAX({-1, 2}, 0))": "2",
		"SUM({1, 2}^2)": "ERROR single values", "SUM(-{1})": "ERROR single values", "{5}": "ERROR one value is needed",
		"SUM({}) + COUNT({})": "0", "ANY({})": "false", "AVERAGE({})": "ERROR empty", "ANY(5)": "5", "COUNT(-5)": "1", "ANY({-1})": "false",
		`COUNT(CONTAINS([TerminalBox;1].name, "st"))`: "2", "SUM(EACH({1, 2}, v, V * 2))": "6", "EACH({1}, 2, 3)": "ERROR must be a name",
		"CELSIUS(50 [degrees-Fahrenheit])": "10", "CELSIUS(-4°F)": "-4", "CELSIUS((50 f))": "10", "CELSIUS(IF(true, [-SAT], 0))": "59",
		"CELSIUS(SUM([-SAT]))": "59", "CELSIUS(CELSIUS([-SAT]))": "15", "SUM(CELSIUS({50 F, 5 C}))": "15",
		"HOUR(NOW)": "ERROR ‹at", "OPTION(NOW.Hour, 1)": "ERROR ‹at", "NOW": "ERROR HOUR(NOW)", "HOUR(5)": "ERROR only NOW",
	}
	expect(t, example(t), cases)
	expect(t, recorded(example(t)), cases)
}

func TestReferences(t *testing.T) {
	h := example(t)
	expect(t, h, map[string]string{
		"this": "ERROR has no value", "this + 1": "ERROR has no value", "this.supplyFan": "ERROR group of properties", "THIS.NAME": `"Roof Unit Seven"`,
		"this.vendor": `"Norvent"`, "this.Vendor": "ERROR Did you mean vendor?", "this.supplyFan.id": "ERROR has no id", "[-MAT].unit": `""`,
		"[FanSpeed;1]": "65", "[Speed;1]": "ERROR matches nothing", "[FanSpeed]": "ERROR [dtmi:com:example:FanSpeed;1]", "[Boiler;1].id": "ERROR [Boiler;1]",
		"[hq-ahu-07-sat]": "ERROR Did you mean [HQ-AHU-07-SAT]?", "[retrun temp]": "ERROR nearest: [HQ-AHU-07-RAT]", "[zone flow]": "ERROR Outside that scope",
		"[-VAV-72].[zone temp]": "77", "[-VAV-72].FLOW": "750", "SUM([TerminalBox;1].flow)": "1300", "[-VAV-71].[-VAV-72]": "ERROR has no",
		"[-VAV-71].[AirHandler;1].coilRows": "6", "[-VAV-71].[TerminalBox;1].maxFlow": "800", "[-VAV-71].[FanSpeed;1]": "ERROR has no",
		"[supply temp]": "ERROR [HQ-AHU-07-SAT] (supply air temp sensor) and [HQ-AHU-07-SATSP]", "[supply temp] * 2": "ERROR has 2 matches",
		"OPTION([supply temp], 0)": "ERROR has 2 matches", "OPTION(![supply temp], 0)": "ERROR has 2 matches", "EXISTS([supply temp])": "true",
		"MAX([supply temp])": "59", "SUM(EACH(valve, p, p * [fan speed] + this))": "2640", "EXISTS(this.nothing)": "false",
		"OPTION([abc], this.def)":                              "ERROR - [HQ-AHU-07] has no def",
		"SUM([TerminalBox;1].flow / [TerminalBox;1].maxFlow)":  "1.5",
		"SUM([TerminalBox;1].flow / [TerminalBox;1].reheatKw)": "ERROR cannot pair 3 values with 2",
	})
	h.Equipment = "box west"
	expect(t, h, map[string]string{"[zone temp]": "77", "[-07].coilRows": "6", "[-VAV-71].id": "ERROR matches nothing", "[fan speed]": "ERROR Outside"})
	h.Equipment = "HQ-VAV-7"
	require.ErrorContains(t, h.Check(), "HQ-VAV-71, HQ-VAV-72")
	require.Error(t, Host{Equipment: "A"}.Check())
	h = example(t)
	h.Catalogue.This = ""
	expect(t, h, map[string]string{"[HQ-AHU-07-SAT]": "59", "OPTION([fan speed], 0)": "ERROR ‹equipment"})
	expect(t, Host{}, map[string]string{"1 + 1": "2", "a": "ERROR no points", "this.a": "ERROR no equipment"})
}

func TestAbsentPoints(t *testing.T) {
	h := example(t)
	h.Catalogue.Points[0].Absent = "no column SAT"
	h.Catalogue.Points[11].Absent = "no column FLOW"
	h.Catalogue.Points[12].Absent = "no column ZNT"
	expect(t, h, map[string]string{
		"[-SAT]": "ERROR no column SAT", "OPTION([-SAT], [-RAT])": "23.5", "EXISTS([-SAT])": "false",
		"[supply temp]": "ERROR (not recorded)", "MAX([supply temp])": "55.4", "SUM([TerminalBox;1].flow)": "900",
		"SUM([TerminalBox;1].flow * [TerminalBox;1].temp)": "ERROR with those of another",
	})
}

func TestColumnsAsPoints(t *testing.T) {
	c := &Catalogue{}
	for i, column := range [][3]string{{"SAT [Deg F]", "SAT", "Deg F"}, {"SAT SP"}, {"AHU1_FanSpeed"}, {"VAVZone2Temp"}, {"pi"}, {"Zone:CO2 Level"}} {
		p, v := PointOfColumn(column[0], column[1], column[2]), Number(float64(50+i))
		p.Value, c.Points = &v, append(c.Points, p)
	}
	expect(t, Host{Catalogue: c}, map[string]string{
		"CELSIUS([SAT [Deg F]])": "10", "SAT": "50", "[SAT SP]": "51", "sp": "51", "[speed fan]": "52", "[ahu1 fanspeed]": "52", "ahu1_fanspeed": "52",
		"[vav zone 2]": "53", "[pi]": "54", "FLOOR(pi)": "3", "co2": "55", "[zone]": "ERROR 2 matches", "[fan sped]": "ERROR [AHU1_FanSpeed]",
	})
}

func TestReadsOnlyWhatIsLeft(t *testing.T) {
	h, asked := example(t), []string{}
	h.Read = func(p *Point, asText bool) (func() Value, error) {
		if p.ID == "HQ-AHU-07-OAT" {
			return nil, errors.New("its column is empty")
		}
		asked = append(asked, fmt.Sprint(p.ID[10:], " ", asText))
		if asText {
			return func() Value { return Text("On") }, nil
		}
		return func() Value { return Number(1) }, nil
	}
	expect(t, h, map[string]string{`EXISTS([-RAT]) & OPTION([-MAT] + none, [-SAT]) & IF([-FRZ], [fan run], "Off") = "On" & TRIM([-VLV1]) > "A"`: "true"})
	assert.Equal(t, []string{"SAT false", "FRZ false", "FANRUN true", "VLV1 true"}, asked)
	expect(t, h, map[string]string{"[-OAT]": "ERROR its column is empty"})
}

func TestNames(t *testing.T) {
	h, x := example(t), 50.0
	h = withNames(h, map[string]Named{
		"boxes": {Bound: bound(t, h, "[TerminalBox;1]")}, "sat": {Bound: bound(t, h, "[-SAT]")},
		"x": {Value: func() Value { return Number(x) }, Unit: "°F"},
	})
	expect(t, h, map[string]string{"SUM(Boxes.maxFlow)": "2400", "CELSIUS(SAT)": "15", "EACH(1, x, X)": "1", `x = "a"`: "ERROR cannot compare"})
	require.ErrorContains(t, bound(t, h, "boxes").Single(), "has 3 matches")
	e := bound(t, h, "CELSIUS(x)")
	x = 212
	v, err := e.Eval()
	require.NoError(t, err)
	assert.Equal(t, Number(100), v)
	assert.Equal(t, "degC", e.Unit())
	assert.True(t, bound(t, h, "this.name").IsText())
}

func TestString(t *testing.T) {
	assert.Equal(t, "AVERAGE({CELSIUS([HQ-VAV-71-ZNT]), CELSIUS([HQ-VAV-72-ZNT]), [HQ-VAV-73-ZNT]}) * -([HQ-AHU-07-RAT] + 1 + 6)",
		bound(t, example(t), "average(CELSIUS([TerminalBox;1].temp)) * -(OPTION(none, return) + 1 + this.coilRows)").String())
}

func TestErrorNamesTheLineAtFault(t *testing.T) {
	_, err := Bind(model.Field{Text: "1 +\n 5°C + nothing +\n 2", Pos: model.Position{File: "b.toml", Line: 7, Column: 20}}, Host{})
	var placed *model.Error
	require.ErrorAs(t, err, &placed)
	assert.Equal(t, model.Position{File: "b.toml", Line: 8, Column: 8}, placed.Pos)
	assert.Equal(t, " 5°C + nothing +", placed.Text)
}

func TestLimits(t *testing.T) {
	h := recorded(example(t))
	for text, want := range map[string]string{
		strings.Repeat("(", 200_000):                                                          "nested more than",
		strings.Repeat("-", 200_000) + "1":                                                    "nested more than",
		strings.Repeat("[", 200_000):                                                          "never closed",
		strings.Repeat("1+", 2_000_000) + "1":                                                 "longer than",
		strings.Repeat("1+", 20_000) + "1":                                                    "words and symbols",
		strings.Repeat("SUM(EACH({1,2,3}, v, ", 40) + "v" + strings.Repeat("))", 40):          "too large",
		strings.Repeat("OPTION(EACH({1,2,3}, v, ", 40) + "none" + strings.Repeat("), 1)", 40): "too large",
		"EACH(1, v, " + strings.Repeat("EACH(v+v, v, ", 60) + "v" + strings.Repeat(")", 61):   "too large",
	} {
		got := answer(h, text)
		assert.Contains(t, got, want)
		assert.Less(t, len(got), 600)
	}
	assert.Equal(t, "9001", answer(h, strings.Repeat("[-FANRUN]+", 9000)+"1"))
	assert.Equal(t, "1", answer(h, strings.Repeat("-(", 150)+"1"+strings.Repeat(")", 150)))

	for _, doubling := range []string{"a + a", "{a, a}"} {
		e, err := Bind(model.Field{Text: "[-SAT]"}, h)
		for i := 0; i < 30 && err == nil; i++ {
			e, err = Bind(model.Field{Text: doubling}, withNames(h, map[string]Named{"a": {Bound: e}}))
		}
		require.ErrorContains(t, err, "too large")
	}
}

const typical = "IF(OPTION([fan proof], [fan speed] > 5) & !freeze, AVERAGE(CELSIUS([TerminalBox;1].[ZoneTemp;1])), MAX([-RAT] - 2, 10))"

func TestEvalDoesNotAllocate(t *testing.T) {
	e := bound(t, recorded(example(t)), typical)
	assert.Zero(t, testing.AllocsPerRun(10, func() { _, _ = e.Eval() }))
}

func BenchmarkEval(b *testing.B) {
	e := bound(b, recorded(example(b)), typical)
	b.ReportAllocs()
	for b.Loop() {
		_, _ = e.Eval()
	}
}

func FuzzBind(f *testing.F) {
	for _, row := range fixture.Lines(f, fixture.Path("testdata/expressions/willow.tsv")) {
		f.Add(strings.Split(row, "\t")[0])
	}
	h := recorded(example(f))
	h.Now = func() time.Time { return time.Time{} }
	f.Fuzz(func(t *testing.T, text string) {
		e, err := Bind(model.Field{Text: text}, h)
		if err == nil {
			require.NotEmpty(t, e.String())
			_, err = e.Eval()
		}
		if placed := (*model.Error)(nil); err != nil {
			require.ErrorAs(t, err, &placed)
			require.NotEmpty(t, placed.Message)
		}
	})
}
