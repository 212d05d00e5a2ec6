// Package energyplus finds EnergyPlus's library, and runs a simulation through its C API.
package energyplus

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/ebitengine/purego"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/interp"
)

// api is a loaded EnergyPlus. Every function but the first two takes a simulation's state.
type api struct {
	folder string

	version  func() string
	newState func() uintptr

	deleteState, stop              func(state uintptr)
	run                            func(state uintptr, count int32, args **byte) int32
	setConsoleOutput               func(state uintptr, on int32)
	setRoot                        func(state uintptr, folder string)
	onMessage, onError, onProgress func(state, callback uintptr)
	onPoint                        [len(builtin.Points)]func(state, callback uintptr)

	handle   func(state uintptr, name string) Handle
	getValue func(state uintptr, h Handle) float64
	setValue func(state uintptr, h Handle, x float64)

	year, calendarYear, month, dayOfMonth, dayOfWeek, dayOfYear, holiday, daylightSavings func(state uintptr) int32
	hour, timeStepNum, sunIsUp, isRaining, environment, warmup, kindOfSim                 func(state uintptr) int32
	currentTime, zoneTimeStep, systemTimeStep                                             func(state uintptr) float64

	today, tomorrow weatherAPI
}

type weatherAPI struct {
	isRain, isSnow func(state uintptr, hour, step int32) int32
	numbers        [len(weatherNumbers)]func(state uintptr, hour, step int32) float64
}

// weatherNumbers are the API's names for the numbers of interp.Weather, in that order.
var weatherNumbers = [...]string{"OutDryBulb", "OutDewPoint", "OutBarometricPressure", "OutRelativeHumidity", "WindSpeed", "WindDirection",
	"SkyTemperature", "HorizontalIRSky", "BeamSolarRadiation", "DiffuseSolarRadiation", "Albedo", "LiquidPrecipitation"}

// callbacks lacks UserDefinedComponentModel, since the API's callback for it replaces the programs, and is not called in the set-up.
var callbacks = map[interp.CallingPoint]string{
	interp.AfterComponentInputReadIn:                "EndOfAfterComponentGetInput",
	interp.EndOfZoneSizing:                          "EndOfZoneSizing",
	interp.EndOfSystemSizing:                        "EndOfSystemSizing",
	interp.UnitarySystemSizing:                      "UnitarySystemSizing",
	interp.BeginNewEnvironment:                      "BeginNewEnvironment",
	interp.AfterNewEnvironmentWarmUpIsComplete:      "AfterNewEnvironmentWarmupComplete",
	interp.BeginZoneTimestepBeforeSetCurrentWeather: "BeginZoneTimestepBeforeSetCurrentWeather",
	interp.BeginZoneTimestepBeforeInitHeatBalance:   "BeginZoneTimeStepBeforeInitHeatBalance",
	interp.BeginZoneTimestepAfterInitHeatBalance:    "BeginZoneTimeStepAfterInitHeatBalance",
	interp.BeginTimestepBeforePredictor:             "BeginTimeStepBeforePredictor",
	interp.AfterPredictorBeforeHVACManagers:         "AfterPredictorBeforeHVACManagers",
	interp.AfterPredictorAfterHVACManagers:          "AfterPredictorAfterHVACManagers",
	interp.InsideHVACSystemIterationLoop:            "InsideSystemIterationLoop",
	interp.EndOfSystemTimestepBeforeHVACReporting:   "EndOfSystemTimeStepBeforeHVACReporting",
	interp.EndOfSystemTimestepAfterHVACReporting:    "EndOfSystemTimeStepAfterHVACReporting",
	interp.EndOfZoneTimestepBeforeZoneReporting:     "EndOfZoneTimeStepBeforeZoneReporting",
	interp.EndOfZoneTimestepAfterZoneReporting:      "EndOfZoneTimeStepAfterZoneReporting",
}

// load keeps the library until the process ends.
func load(path string) (*api, error) {
	library, err := openLibrary(path)
	if err != nil {
		return nil, fmt.Errorf("%s: cannot load this as EnergyPlus's library. It must be built for this system and processor (%w)", path, err)
	}
	b := &binder{library: library}
	l := &api{folder: filepath.Dir(path)}
	bind(b, "energyPlusVersion", &l.version)
	if b.missing != nil {
		return nil, fmt.Errorf("%s: this is not EnergyPlus's library, or is a very old one", path)
	}
	l.bindAll(b)
	if b.missing != nil {
		return nil, fmt.Errorf("%s: EnergyPlus %s is too old to record or co-simulate with: its API lacks %s. Use 24.2 or later, or replay its eplusout.csv", path, ShortVersion(l.version()), strings.Join(b.missing, ", "))
	}
	return l, nil
}

var versionPattern = pattern.Lazy(`\d+\.\d+`)

// ShortVersion gives the 25.2 of "EnergyPlus, Version 25.2.0", or "".
func ShortVersion(text string) string { return versionPattern().FindString(text) }

type binder struct {
	library uintptr
	missing []string
}

func bind[F any](b *binder, name string, function *F) {
	if address, err := findSymbol(b.library, name); err != nil {
		b.missing = append(b.missing, name)
	} else {
		purego.RegisterFunc(function, address)
	}
}

func (l *api) bindAll(b *binder) {
	bind(b, "stateNew", &l.newState)
	bind(b, "stateDelete", &l.deleteState)
	bind(b, "stopSimulation", &l.stop)
	bind(b, "energyplus", &l.run)
	bind(b, "setConsoleOutputState", &l.setConsoleOutput)
	bind(b, "setEnergyPlusRootDirectory", &l.setRoot)
	bind(b, "registerStdOutCallback", &l.onMessage)
	bind(b, "registerErrorCallback", &l.onError)
	bind(b, "registerProgressCallback", &l.onProgress)
	bind(b, "getEMSGlobalVariableHandle", &l.handle)
	bind(b, "getEMSGlobalVariableValue", &l.getValue)
	bind(b, "setEMSGlobalVariableValue", &l.setValue)
	bind(b, "currentTime", &l.currentTime)
	bind(b, "zoneTimeStep", &l.zoneTimeStep)
	bind(b, "systemTimeStep", &l.systemTimeStep)
	for name, function := range map[string]*func(uintptr) int32{
		"year": &l.year, "calendarYear": &l.calendarYear, "month": &l.month, "dayOfMonth": &l.dayOfMonth, "dayOfWeek": &l.dayOfWeek,
		"dayOfYear": &l.dayOfYear, "holidayIndex": &l.holiday, "daylightSavingsTimeIndicator": &l.daylightSavings, "hour": &l.hour,
		"zoneTimeStepNum": &l.timeStepNum, "sunIsUp": &l.sunIsUp, "isRaining": &l.isRaining, "currentEnvironmentNum": &l.environment,
		"warmupFlag": &l.warmup, "kindOfSim": &l.kindOfSim,
	} {
		bind(b, name, function)
	}
	for point, name := range callbacks {
		bind(b, "callback"+name, &l.onPoint[point])
	}
	for day, w := range map[string]*weatherAPI{"todayWeather": &l.today, "tomorrowWeather": &l.tomorrow} {
		bind(b, day+"IsRainAtTime", &w.isRain)
		bind(b, day+"IsSnowAtTime", &w.isSnow)
		for i, name := range weatherNumbers {
			bind(b, day+name+"AtTime", &w.numbers[i])
		}
	}
}

// clock gives the built-in variables as a program sees them.
func (l *api) clock(state uintptr) interp.Clock {
	c := interp.Clock{
		Year: int(l.year(state)), CalendarYear: int(l.calendarYear(state)), Month: int(l.month(state)), DayOfMonth: int(l.dayOfMonth(state)),
		DayOfWeek: int(l.dayOfWeek(state)), DayOfYear: int(l.dayOfYear(state)), Hour: int(l.hour(state)), TimeStepNum: int(l.timeStepNum(state)),
		CurrentTime: l.currentTime(state), ZoneTimeStep: l.zoneTimeStep(state), SystemTimeStep: l.systemTimeStep(state),
		CurrentEnvironment: int(l.environment(state)), DaylightSavings: l.daylightSavings(state) != 0,
		SunIsUp: l.sunIsUp(state) != 0, IsRaining: l.isRaining(state) != 0, WarmupFlag: l.warmup(state) != 0,
	}
	if kind := int(l.holiday(state)); kind != 0 {
		c.Holiday = kind - 7 // as Erl has it, even where that is below 0
	}
	return c
}

func (l *api) weather(state uintptr, tomorrow bool, hour, step int32) interp.Weather {
	day := &l.today
	if tomorrow {
		day = &l.tomorrow
	}
	w := interp.Weather{IsRain: day.isRain(state, hour, step) != 0, IsSnow: day.isSnow(state, hour, step) != 0}
	for i, x := range [len(weatherNumbers)]*float64{&w.OutDryBulbTemp, &w.OutDewPointTemp, &w.OutBaroPress, &w.OutRelHum, &w.WindSpeed, &w.WindDir,
		&w.SkyTemp, &w.HorizIRSky, &w.BeamSolarRad, &w.DifSolarRad, &w.Albedo, &w.LiquidPrecip} {
		*x = day.numbers[i](state, hour, step)
	}
	return w
}
