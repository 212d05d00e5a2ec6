package energyplus

import (
	"bufio"
	"encoding/gob"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"unsafe"

	"github.com/ebitengine/purego"

	"github.com/erlrun/erlrun/interp"
)

// WorkIfAsked makes this process a worker if it was started as one, and then never returns.
func WorkIfAsked() {
	if os.Getenv(workerVariable) == "" {
		return
	}
	signal.Ignore(os.Interrupt) // Ctrl-C reaches the parent too, which decides
	runtime.LockOSThread()      // EnergyPlus keeps caches for each thread
	pipe, err := takeStdout()
	exitIf(err)
	w := &worker{requests: gob.NewDecoder(os.Stdin), buffer: bufio.NewWriterSize(pipe, 1<<16)}
	w.events = gob.NewEncoder(w.buffer)
	var j job
	exitIf(w.requests.Decode(&j))
	if w.api, err = load(j.Library); err != nil {
		w.send(&event{Kind: refused, Text: err.Error()})
		os.Exit(0)
	}
	w.send(&event{Kind: loaded, Text: ShortVersion(w.api.version())})
	w.send(&event{Kind: finished, Succeeded: len(j.Args) == 0 || w.simulate(j)})
	os.Exit(0)
}

// exitIf ends a worker whose parent has gone.
func exitIf(err error) {
	if err != nil {
		os.Exit(1)
	}
}

type worker struct {
	api      *api
	state    uintptr
	requests *gob.Decoder
	events   *gob.Encoder
	buffer   *bufio.Writer

	watch    *Watch
	values   []float64
	progress float64
}

func (w *worker) simulate(j job) bool {
	api := w.api
	w.state = api.newState()
	defer api.deleteState(w.state) // which closes EnergyPlus's files
	api.setConsoleOutput(w.state, 0)
	api.setRoot(w.state, api.folder)

	// On Windows a callback must return one word, and can take no float.
	api.onMessage(w.state, purego.NewCallback(func(line *byte) uintptr {
		w.send(&event{Kind: printed, Text: goString(line), Waits: true})
		return 0
	}))
	api.onError(w.state, purego.NewCallback(func(level uintptr, text *byte) uintptr {
		w.report(int32(level), text)
		return 0
	}))
	api.onProgress(w.state, purego.NewCallback(func(percent uintptr) uintptr {
		w.progress = float64(int32(percent)) / 100
		return 0
	}))
	for _, point := range j.Points {
		api.onPoint[point](w.state, purego.NewCallback(func(uintptr) uintptr {
			w.call(point, 0)
			return 0
		}))
	}

	var pinner runtime.Pinner
	defer pinner.Unpin()
	var argv []*byte
	for _, arg := range append([]string{"energyplus"}, j.Args...) {
		text := &append([]byte(arg), 0)[0]
		pinner.Pin(text)
		argv = append(argv, text)
	}
	pinner.Pin(&argv[0])
	return api.run(w.state, int32(len(argv)), &argv[0]) == 0
}

func goString(text *byte) string {
	length := 0
	for *(*byte)(unsafe.Add(unsafe.Pointer(text), length)) != 0 {
		length++
	}
	return string(unsafe.Slice(text, length))
}

// report passes on a warning or an error, unless it is a manager that announces itself.
func (w *worker) report(level int32, text *byte) {
	const warning = 2 // below it are notes and continued lines
	if level < warning {
		return
	}
	if w.watch != nil && w.watch.Announcer != 0 {
		if manager := w.api.getValue(w.state, w.watch.Announcer); manager != 0 {
			w.call(interp.UserDefinedComponentModel, int(manager))
			return
		}
	}
	w.send(&event{Kind: reported, Text: goString(text)})
}

func (w *worker) call(point interp.CallingPoint, manager int) {
	const weatherRunPeriod = 3 // the kinds before it are design days and design periods
	if w.watch == nil && point != interp.BeginNewEnvironment {
		return
	}
	e := event{Kind: called, Waits: true, Call: Call{Point: point, Manager: manager, Clock: w.api.clock(w.state), Progress: w.progress}}
	e.Call.IsSizingTrial = point == interp.BeginNewEnvironment && w.api.kindOfSim(w.state) > weatherRunPeriod
	if w.watch != nil {
		e.Call.Values = w.get(w.watch.Variables)
		e.Waits = !slices.Contains(w.watch.Unanswered, point)
	}
	w.send(&e)
}

func (w *worker) get(handles []Handle) []float64 {
	w.values = w.values[:0]
	for _, h := range handles {
		w.values = append(w.values, w.api.getValue(w.state, h))
	}
	return w.values
}

// send holds back only the calls within a timestep, so that a crash loses no whole one.
func (w *worker) send(e *event) {
	exitIf(w.events.Encode(e))
	if e.Waits || e.Kind != called || e.Call.Point == interp.EndOfZoneTimestepAfterZoneReporting {
		exitIf(w.buffer.Flush())
	}
	for isWaiting := e.Waits; isWaiting; {
		var r request
		exitIf(w.requests.Decode(&r))
		w.answer(&r)
		isWaiting = r.Operation != resume
	}
}

func (w *worker) answer(r *request) {
	for _, a := range r.Assignments {
		w.api.setValue(w.state, a.Handle, a.Value)
	}
	if r.Watch != nil {
		w.watch = r.Watch
	}
	if r.Stop {
		w.api.stop(w.state)
	}
	answer := event{Kind: answered}
	switch r.Operation {
	case resume:
		return
	case lookUp:
		for _, name := range r.Names {
			answer.Handles = append(answer.Handles, w.api.handle(w.state, name))
		}
	case get:
		answer.Call.Values = w.get(r.Handles)
	case forecast:
		answer.Weather = w.api.weather(w.state, r.Tomorrow, int32(r.Hour), int32(r.Step))
	}
	w.send(&answer)
}
