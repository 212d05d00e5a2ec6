package energyplus

import (
	"runtime"
	"unsafe"

	"github.com/ebitengine/purego"

	"github.com/erlrun/erlrun/interp"
)

// Hooks hear from a running simulation.
type Hooks struct {
	// Call comes at each of Points, after EnergyPlus has refreshed the sensors and before it runs the programs.
	// It does not come in the set-up pass, although the programs run there.
	Call     func(s *Simulation, point interp.CallingPoint)
	Points   []interp.CallingPoint
	Message  func(line string)
	Progress func(share float64)
}

// Simulation is a running EnergyPlus. It is valid only within a hook.
type Simulation struct {
	api   *Library
	state uintptr
}

// Run simulates with these command-line arguments, and reports whether EnergyPlus succeeded.
// Callbacks are never freed, so one process can make only some dozens of runs.
func (l *Library) Run(args []string, hooks Hooks) bool {
	runtime.LockOSThread() // EnergyPlus keeps caches for each thread
	defer runtime.UnlockOSThread()
	s := &Simulation{api: l, state: l.newState()}
	defer l.deleteState(s.state)
	l.setConsoleOutput(s.state, 0)
	l.setRoot(s.state, l.Folder)

	// On Windows a callback must return one word, and can take no float.
	l.onMessage(s.state, purego.NewCallback(func(line *byte) uintptr {
		hooks.Message(goString(line))
		return 0
	}))
	l.onProgress(s.state, purego.NewCallback(func(percent uintptr) uintptr {
		hooks.Progress(float64(int32(percent)) / 100)
		return 0
	}))
	for _, point := range hooks.Points {
		l.onPoint[point](s.state, purego.NewCallback(func(uintptr) uintptr {
			hooks.Call(s, point)
			return 0
		}))
	}

	var pinner runtime.Pinner
	defer pinner.Unpin()
	var argv []*byte
	for _, arg := range append([]string{"energyplus"}, args...) {
		text := &append([]byte(arg), 0)[0]
		pinner.Pin(text)
		argv = append(argv, text)
	}
	pinner.Pin(&argv[0])
	return l.run(s.state, int32(len(argv)), &argv[0]) == 0
}

func goString(text *byte) string {
	length := 0
	for *(*byte)(unsafe.Add(unsafe.Pointer(text), length)) != 0 {
		length++
	}
	return string(unsafe.Slice(text, length))
}

// Stop ends the simulation after this timestep. Its remaining calls still come.
func (s *Simulation) Stop() { s.api.stop(s.state) }

// IsSizingTrial reports whether the environment is a trial run of an HVAC sizing simulation.
func (s *Simulation) IsSizingTrial() bool {
	const weatherRunPeriod = 3 // the kinds before it are design days and design periods
	return s.api.kindOfSim(s.state) > weatherRunPeriod
}

// Handle stands for one of EnergyPlus's Erl variables.
type Handle int32

// Lookup finds a global Erl variable.
func (s *Simulation) Lookup(name string) (h Handle, found bool) {
	h = Handle(s.api.handle(s.state, name))
	return h, h > 0
}

// Get gives a variable's number.
func (s *Simulation) Get(h Handle) float64 { return s.api.getValue(s.state, int32(h)) }

// Set changes a variable's number and nothing else: one that is Null or unset stays so.
func (s *Simulation) Set(h Handle, x float64) { s.api.setValue(s.state, int32(h), x) }

// Clock gives the built-in variables as a program sees them. The API does not tell the environment's name.
func (s *Simulation) Clock() interp.Clock {
	l, state := s.api, s.state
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

// Weather makes the simulation an interp.Forecast.
func (s *Simulation) Weather(tomorrow bool, hour, step int) interp.Weather {
	api, h, t := &s.api.today, int32(hour), int32(step)
	if tomorrow {
		api = &s.api.tomorrow
	}
	w := interp.Weather{IsRain: api.isRain(s.state, h, t) != 0, IsSnow: api.isSnow(s.state, h, t) != 0}
	for i, x := range [len(weatherNumbers)]*float64{&w.OutDryBulbTemp, &w.OutDewPointTemp, &w.OutBaroPress, &w.OutRelHum, &w.WindSpeed, &w.WindDir,
		&w.SkyTemp, &w.HorizIRSky, &w.BeamSolarRad, &w.DifSolarRad, &w.Albedo, &w.LiquidPrecip} {
		*x = api.numbers[i](s.state, h, t)
	}
	return w
}
