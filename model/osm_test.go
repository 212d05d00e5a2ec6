package model_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/internal/numeric/curve"
	"github.com/erlrun/erlrun/model"
)

// withHandles writes out #1 as a handle, and EMS: in full.
func withHandles(text string) string {
	return regexp.MustCompile(`#\w|EMS:`).ReplaceAllStringFunc(text, func(short string) string {
		if short == "EMS:" {
			return ems.Prefix
		}
		return fmt.Sprintf("{%08x-0000-4000-a000-00000000000f}", short[1])
	})
}

const days = "OS:Schedule:Day,#u,U,,Yes,7,30,0,24,0,1; OS:Schedule:Day,#a,A; OS:Schedule:Day,#b,B;"

const oldNames = `OS:Output:Variable,#v,V,*,Fan Electric Power; OS:Output:Meter,#m,Gas:Facility; OS:Schedule:Constant,#c,C;
	OS:EMS:Sensor,#1,a,,#v; OS:EMS:Sensor,#2,b,,#m; OS:EMS:Sensor,#3,c,,District Cooling Rate; OS:EMS:Sensor,#4,d,,Heating Coil Air Heating Rate;
	OS:EMS:Actuator,#5,e,#c,Lights,Electric Power Level; OS:EMS:Subroutine,#s,S,SET x = @CpAirFnWTdb w t;`

// Each case lists all the objects of the types that it expects.
var osmCases = []struct{ name, osm, idf string }{
	{"managers by name in any case",
		"OS:EMS:ProgramCallingManager,#1,a_; OS:EMS:ProgramCallingManager,#2,B; OS:EMS:ProgramCallingManager,#3,a9; OS:EMS:ProgramCallingManager,#4,A10; OS:EMS:ProgramCallingManager,#5,az;",
		"EMS:ProgramCallingManager,A10; EMS:ProgramCallingManager,a9; EMS:ProgramCallingManager,az; EMS:ProgramCallingManager,a_; EMS:ProgramCallingManager,B;"},
	{"sensors and outputs",
		`OS:ThermalZone,#z,Hall; OS:Output:Variable,#v,Request,*,Zone Air Temperature; OS:Output:Meter,#m,Electricity:Facility; OS:EMS:Program,#p,P,SET x = #1;
		OS:EMS:Sensor,#1,a,#z,#v; OS:EMS:Sensor,#2,b,,#m; OS:EMS:Sensor,#3,c,#z Fan,Fan Runtime Fraction; OS:EMS:OutputVariable,#4,Out,#1,Averaged,ZoneTimestep,#p,C,True;`,
		`EMS:Sensor,a,Hall,Zone Air Temperature; EMS:Sensor,b,,Electricity:Facility; EMS:Sensor,c,Hall Fan,Fan Runtime Fraction;
		EMS:OutputVariable,Out,a,Averaged,ZoneTimestep,P,C; Zone,Hall;`},
	{"actuators",
		`OS:Site,#s,Here; OS:SpaceType,#t,Office; OS:ThermalZone,#z,Z; OS:Space,#x,West,#t,,,,,,,,#z; OS:ThermalZone,#w,W; OS:Space,#y,East,#t,,,,,,,,#w; OS:Space,#a,Attic,#t; OS:Lights,#l,Lamp,,#t;
		OS:EMS:Actuator,#1,a,#s,Any,Wind Speed; OS:EMS:Actuator,#2,b,#l,Lights,Power; OS:EMS:Actuator,#3,c,#l,Lights,Power,#z;`,
		"EMS:Actuator,a,Environment,Weather Data,Wind Speed; EMS:Actuator,b,East Lamp,Lights,Power; EMS:Actuator,c,West Lamp,Lights,Power;"},
	{"names before 3.1", "OS:Version,#0,2.9.1;" + oldNames,
		`EMS:Sensor,a,,Fan Electricity Rate; EMS:Sensor,b,,NaturalGas:Facility; EMS:Sensor,c,,District Cooling Water Rate;
		EMS:Sensor,d,,Heating Coil Air Heating Rate; EMS:Actuator,e,C,Lights,Electricity Rate; EMS:Subroutine,S,SET x = @CpAirFnW    w t;`},
	{"names before 3.7", "OS:Version,#0,3.1.0;" + oldNames,
		`EMS:Sensor,a,,Fan Electric Power; EMS:Sensor,b,,Gas:Facility; EMS:Sensor,c,,District Cooling Water Rate;
		EMS:Sensor,d,,Heating Coil Air Heating Rate; EMS:Actuator,e,C,Lights,Electric Power Level; EMS:Subroutine,S,SET x = @CpAirFnWTdb w t;`},
	{"weeks are fixed when the run period wraps", days + `OS:RunPeriod,#p,P,11,1,2,28; OS:Schedule:Ruleset,#r,R,,#u;
		OS:Schedule:Rule,#1,Winter,#r,0,#a,Yes,,,,,Yes,Yes,DateRange,12,21,2,27;`,
		`Schedule:Week:Daily,R Week Rule - Jan1-Jan3,U,U,U,U,U,A,A,U,U,U,U,U; Schedule:Week:Daily,R Week Rule - Jan4-Feb21,A,U,U,U,U,A,A,U,U,U,U,U;
		Schedule:Week:Daily,R Week Rule - Feb22-Feb29,A,U,U,U,U,A,U,U,U,U,U,U; Schedule:Week:Daily,R Week Rule - Mar1-Dec19,U,U,U,U,U,U,U,U,U,U,U,U;
		Schedule:Week:Daily,R Week Rule - Dec20-Dec26,U,U,U,U,U,A,A,U,U,U,U,U; Schedule:Week:Daily,R Week Rule - Dec27-Dec31,A,U,U,U,U,A,A,U,U,U,U,U;`},
	{"the first week is filled from 1 January", days + `OS:RunPeriod,#p,P,,,,,,,,,,2; OS:Schedule:Ruleset,#r,R,,#u; OS:Schedule:Rule,#1,Thursdays,#r,0,#a,,,,,Yes;`,
		"Schedule:Week:Daily,R Week Rule - Jan1-Jan3,A,A,A,A,A,U,U,U,U,U,U,U; Schedule:Week:Daily,R Week Rule - Jan4-Dec31,U,U,U,U,A,U,U,U,U,U,U,U;"},
	{"an actuator's zone before 2.6", `OS:Version,#0,2.5.2; OS:SpaceType,#t,T; OS:ThermalZone,#y,Y; OS:ThermalZone,#z,Z; OS:Lights,#l,Lamp,,#t;
		OS:Space,#e,East,#t,,,,,,,,#y; OS:Space,#w,West,#t,,,,,,,,#z; OS:EMS:Actuator,#1,a,#l,Lights,Power,#z;`, "EMS:Actuator,a,East Lamp,Lights,Power;"},
	{"defaults", "OS:Version,#0,3.8.0;", "Timestep,6; RunPeriod,Run Period 1,1,1,2009,12,31,2009,Thursday,No,No,No,Yes,Yes;"},
	{"year from its first day", "OS:YearDescription,#y,,Sunday; OS:RunPeriod,#r,R,11,1,2,28,Yes,Yes,Yes,No;",
		"RunPeriod,R,11,1,2006,2,28,2007,Wednesday,No,No,Yes,No,Yes;"},
	{"leap year", "OS:YearDescription,#y,,,Yes; OS:RunPeriod,#r,R,2,29,3,1;", "RunPeriod,R,2,29,2008,3,1,2008,Friday,No,No,No,Yes,Yes;"},
	{"year of the weather", "OS:WeatherFile,#w,,,,,,,,,,,,2018; OS:RunPeriod,#r,R,1,1,1,2;", "RunPeriod,R,1,1,2018,1,2,2018,Monday,No,No,No,Yes,Yes;"},
	{"site and building",
		`OS:Site,#s,Here,40,-75,-5,24,City,Yes; OS:Building,#b,B,,90; OS:SimulationControl,#c,,,,,,,,FullExterior,20,2;
		OS:RunPeriodControl:SpecialDays,#d,Memorial,5th Monday in May,1,Holiday; OS:RunPeriodControl:DaylightSavingTime,#e,3/8,11/1;`,
		`Site:Location,Here,40,-75,-5,24,Yes; Building,B,90,City,,,FullExterior,20,2;
		RunPeriodControl:SpecialDays,Memorial,Last Monday in May,1,Holiday; RunPeriodControl:DaylightSavingTime,3/8,11/1;`},
	{"design day", "OS:SizingPeriod:DesignDay,#d,D,33,9,101000,4,230,1,Yes,No,21,7,Monday,No,Wetbulb,,24,,,DefaultMultipliers,,ASHRAETau,,,0.4,2.1;",
		"SizingPeriod:DesignDay,D,7,21,Monday,33,9,DefaultMultipliers,,Wetbulb,24,,,,,101000,4,230,Yes,No,No,ASHRAETau,,,0.4,2.1,1;"},
	{"old design day", "OS:Version,#0,3.2.1; OS:SizingPeriod:DesignDay,#d,D,33,9,24,101000,4,230,1,1,0,21,7,Monday,0,Wetbulb,,DefaultMultipliers,,ASHRAETau,,,0.4,2.1;",
		"SizingPeriod:DesignDay,D,7,21,Monday,33,9,DefaultMultipliers,,Wetbulb,24,,,,,101000,4,230,Yes,No,No,ASHRAETau,,,0.4,2.1,1;"},
	{"ruleset", days + `OS:Schedule:Ruleset,#r,R,,#u,#a,,#b;
		OS:Schedule:Rule,#1,Winter,#r,10,#a,Yes,Yes,,,,,,DateRange,12,1,1,31; OS:Schedule:Rule,#2,Yule,#r,9,#b,,Yes,Yes,,,,,SpecificDates,,,,,12,31;`,
		`Schedule:Year,R,,R Week Rule - Jan1-Jan31,1,1,1,31,R Week Rule - Feb1-Nov30,2,1,11,30,R Week Rule - Dec1-Dec30,12,1,12,30,R Week Rule - Dec31-Dec31,12,31,12,31;
		Schedule:Week:Daily,R Week Rule - Jan1-Jan31,A,A,U,U,U,U,U,B,A,U,U,U; Schedule:Week:Daily,R Week Rule - Feb1-Nov30,U,U,U,U,U,U,U,B,A,U,U,U;
		Schedule:Week:Daily,R Week Rule - Dec1-Dec30,A,A,U,U,U,U,U,B,A,U,U,U; Schedule:Week:Daily,R Week Rule - Dec31-Dec31,A,B,B,U,U,U,U,B,A,U,U,U;
		Schedule:Day:Interval,A,,No; Schedule:Day:Interval,B,,No; Schedule:Day:Interval,U,,Average,07:30,0,24:00,1;`},
	{"old rule", days + "OS:Version,#0,2.9.1; OS:Schedule:Ruleset,#r,R,,#u; OS:Schedule:Rule,#1,Spring,#r,0,#a,Yes,,,,,,,,DateRange,1,1,5,31;",
		"Schedule:Year,R,,R Week Rule - Jan1-May31,1,1,5,31,R Week Rule - Jun1-Dec31,6,1,12,31;"},
	{"year and week", days + "OS:Schedule:Week,#w,W,,#a,#b; OS:Schedule:Year,#y,Y,,6,30,#w,12,31,#w;",
		"Schedule:Week:Daily,W,A,B; Schedule:Year,Y,,W,1,1,6,30,W,7,1,12,31;"},
	{"compact", "OS:ScheduleTypeLimits,#t,Any; OS:Schedule:Compact,#c,C,#t,Through: 12/31,Interpolate:Yes;", "Schedule:Compact,C,Any,Through: 12/31,Interpolate:Average;"},
	{"intervals", "OS:Schedule:FixedInterval,#f,F,,,,1080,9,12,30,1,2; OS:Schedule:VariableInterval,#v,V,,,,1,1,1,1,6,30,4,12,31,12,0,5;",
		`Schedule:Compact,F,,Through: 12/29,For: AllDays,Until: 24:00,9,Through: 12/30,For: AllDays,Until: 18:00,1,Until: 24:00,2,Through: 12/31,For: AllDays,Until: 12:00,2,Until: 24:00,9;
		Schedule:Compact,V,,Through: 01/01,For: AllDays,Until: 06:30,4,Until: 24:00,5,Through: 12/30,For: AllDays,Until: 24:00,5,Through: 12/31,For: AllDays,Until: 12:00,5,Until: 24:00,0;`},
	{"table", "OS:Table:Lookup,#t,T,#l; OS:ModelObjectList,#l,L,#x; OS:Table:IndependentVariable,#x,X; OS:ModelObjectList,#m,Other,#t;",
		"Table:Lookup,T,L; Table:IndependentVariableList,L,X;"},
	{"old table", "OS:Table:MultiVariableLookup,#t,T,LinearInterpolationOfTable,,,,,,,2,0,9,,,,,,,,,,50,,,,,,,2, 1,5,30, 0,5,10, 0,6,20, 1,6,40;",
		`Table:Lookup,T,T_IndependentVariableList,DivisorOnly,2,,50,,,,,10,20,30,40;
		Table:IndependentVariable,T_IndependentVariable_0,Linear,Constant,0,9,,,,,,0,1; Table:IndependentVariable,T_IndependentVariable_1,Linear,Constant,,,,,,,,5,6;`},
}

func TestOSMIsTranslated(t *testing.T) {
	for _, c := range osmCases {
		t.Run(c.name, func(t *testing.T) {
			got, want := parse(t, withHandles(c.osm)), parse(t, withHandles(c.idf))
			for _, o := range want.Objects {
				assert.Equal(t, rows(want.All(o.Type)), rows(got.All(o.Type)))
			}
		})
	}
}

func TestOSMDropsWhatTheTranslatorDrops(t *testing.T) {
	const building = `OS:Version,#0,3.8.0; OS:ThermalZone,#z,Z; OS:ThermalZone,#e,Empty; OS:SpaceType,#t,T; OS:SpaceType,#u,Unused;
		OS:Space,#s,S,#t,,,,,,,,#z; OS:Space,#n,NoZone;`
	for text, want := range map[string]string{
		"OS:EMS:Sensor,#1,x,#q Fan,Fan Runtime Fraction;":                       "the object that is its key is not in the model",
		"OS:EMS:Actuator,#1,x,,Lights,Power;":                                   "it has no component",
		"OS:EMS:Actuator,#1,x,#q,Lights,Power;":                                 "its component is not in the model",
		"OS:EMS:Actuator,#1,x,#l; OS:Lights,#l,L,,#u;":                          "no space that has a thermal zone",
		"OS:EMS:Actuator,#1,x,#l; OS:SpaceInfiltration:DesignFlowRate,#l,L,#n;": "no space that has a thermal zone",
		"OS:EMS:Actuator,#1,x,#l; OS:OtherEquipment,#l,L,,#t;":                  "only on a space",
		"OS:EMS:Actuator,#1,x,#l,Lights,Power,#e; OS:Lights,#l,L,,#t;":          "its zone has no space",
	} {
		m := load(t, fixture.Write(t, "in.osm", withHandles(building+text)))
		assert.Empty(t, m.All(ems.Prefix+"Sensor", ems.Prefix+"Actuator"), text)
		warnings := ems.Analyse(m, false, builtin.Standard()).Warnings
		require.Len(t, warnings, 1, text)
		assert.Contains(t, warnings[0].Message, want)
	}
}

func TestOSMWarnsOfTheFunctionThatItRenames(t *testing.T) {
	m := parse(t, withHandles("OS:Version,#0,2.9.1;"+oldNames))
	require.Len(t, m.Warnings, 1)
	assert.Contains(t, m.Warnings[0].Message, "@CpAirFnWTdb is read as @CpAirFnW")
}

func TestOSMScheduleFileInCompanionFolder(t *testing.T) {
	path := fixture.Write(t, "office.osm", withHandles("OS:External:File,#f,F,loads.csv; OS:Schedule:File,#s,S,,#f,2,1,,Fixed;"))
	file := filepath.Join("office", "files", "loads.csv")
	require.NoError(t, os.MkdirAll(filepath.Join(filepath.Dir(path), filepath.Dir(file)), 0o700))
	require.NoError(t, os.WriteFile(filepath.Join(filepath.Dir(path), file), nil, 0o600))
	assert.Equal(t, []string{"S,," + file + ",2,1,,Space"}, rows(load(t, path).All("Schedule:File")))
}

func TestOSMStatementsKeepTheirLines(t *testing.T) {
	m := parse(t, withHandles("OS:EMS:GlobalVariable,#g,g;\nOS:EMS:Program,#p,P,\n  SET #g = 1 ? 2,\n  SET g = 1 ? 2;"))
	problems := ems.Analyse(m, false, builtin.Standard()).Errors
	require.Len(t, problems, 2)
	assert.Equal(t, "in:3", problems[0].Pos.String())
	assert.Equal(t, "in:4:13", problems[1].Pos.String())
}

func TestBadOSM(t *testing.T) {
	cases := map[string]string{}
	for text, want := range map[string]string{
		"OS:EMS:Program,#p,P,\n  SET x = #q;":                   "in:2:11: this should be the handle of an object",
		"OS:Schedule:Ruleset,#r,R,,\n#q;":                       "in:2:1: this should be the handle of an object",
		"OS:EMS:Program,#p,P,SET x = #q;\nOS:EMS:Sensor,#q,cut": "in:2:1: the file ends inside this object",
		"OS:EMS:Program,\nP,SET x = 1;":                         "in:2:1: an OpenStudio object starts with its handle",
		"OS:RunPeriod,#r,R,2,\n29;":                             "in:2:1: a whole number from 1 to 28",
		"OS:YearDescription,#y,,\nSomeday;":                     "in:2:1: a day of the week",
		"OS:Version,#v,\nnew;":                                  "in:2:1: a version such as",
	} {
		cases[withHandles(text)] = want
	}
	assertRefused(t, cases)
}

func TestRealOSMCurvesAndSchedules(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(fixture.Shared(t, "models"), "*", "*.osm.gz"))
	require.NoError(t, err)
	for _, path := range paths {
		m := load(t, path)
		curves := curve.Load(m)
		for i := range curves.Names() {
			_, err := curves.Curve(i + 1)
			require.NoError(t, err)
		}
		named := map[string]model.Object{}
		for _, o := range m.All("Schedule:Day:Interval") {
			named[o.Field(0).Text] = o
		}
		for _, week := range m.All("Schedule:Week:Daily") {
			for _, f := range week.Fields[1:] {
				day := named[f.Text]
				require.Equal(t, "24:00", day.Field(max(0, len(day.Fields)-2)).Text, f)
			}
		}
	}
}
