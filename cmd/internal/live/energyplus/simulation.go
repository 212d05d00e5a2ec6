package energyplus

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/erlrun/erlrun/interp"
)

// Library is an EnergyPlus that erlrun can drive.
type Library struct {
	Folder  string
	Version string // such as 25.2
	path    string
}

// Load tries the library at a path that Find gave.
func Load(ctx context.Context, path string) (*Library, error) {
	l := &Library{Folder: filepath.Dir(path), path: path}
	s, err := l.run(ctx, Run{})
	l.Version = s.version
	return l, err
}

// Run is a simulation to make.
type Run struct {
	Args []string // of EnergyPlus's command line
	// Model is the user's own file. EnergyPlus looks beside it for whatever the model names.
	Model  string
	Points []interp.CallingPoint
	// OnCall hears of each call at Points. None comes in the set-up pass, although the programs run there.
	OnCall  func(*Simulation, *Call)
	OnPrint func(s *Simulation, line string)
}

// ErrFailed is a simulation that EnergyPlus gave up, and explained in its eplusout.err.
var ErrFailed = errors.New("EnergyPlus failed")

// Crash is a simulation whose process died.
type Crash struct{ LastMessages []string }

func (c *Crash) Error() string { return "EnergyPlus crashed" }

// Simulate runs EnergyPlus in a process of its own, which the end of ctx kills. Several may run at once.
func (l *Library) Simulate(ctx context.Context, r Run) error {
	_, err := l.run(ctx, r)
	return err
}

// Simulation is a running EnergyPlus. It can be asked and changed only within a hook for which it waits.
type Simulation struct {
	requests *gob.Encoder
	events   *gob.Decoder
	next     request
	err      error // of the pipes

	version      string
	lastMessages []string
}

func (l *Library) run(ctx context.Context, r Run) (*Simulation, error) {
	s := &Simulation{}
	self, err := os.Executable()
	if err != nil {
		return s, err
	}
	cmd := exec.CommandContext(ctx, self)
	cmd.Env = append(os.Environ(), workerVariable+"=1", "epin="+r.Model)
	in, inErr := cmd.StdinPipe()
	out, outErr := cmd.StdoutPipe()
	if err := errors.Join(inErr, outErr, cmd.Start()); err != nil {
		return s, fmt.Errorf("cannot start a process for EnergyPlus: %w", err)
	}
	s.requests, s.events = gob.NewEncoder(in), gob.NewDecoder(out)
	s.err = s.requests.Encode(job{Library: l.path, Args: r.Args, Points: r.Points})
	err = s.listen(r)
	_, _ = io.Copy(io.Discard, out) // until the worker has gone
	_ = cmd.Wait()                  // its events have told how it ended
	if ctx.Err() != nil {
		return s, ctx.Err()
	}
	return s, err
}

func (s *Simulation) listen(r Run) error {
	for {
		e := s.receive()
		switch e.Kind {
		case loaded:
			s.version = e.Text
		case refused:
			return errors.New(e.Text)
		case printed:
			s.remember(e.Text)
			r.OnPrint(s, e.Text)
		case reported:
			s.remember(e.Text)
		case called:
			r.OnCall(s, &e.Call)
		case finished:
			if !e.Succeeded {
				return ErrFailed
			}
			return nil
		default:
			return &Crash{s.lastMessages}
		}
		if e.Waits {
			s.send(resume)
		}
	}
}

func (s *Simulation) remember(message string) {
	const kept = 5
	s.lastMessages = append(s.lastMessages, message)
	s.lastMessages = slices.Delete(s.lastMessages, 0, max(len(s.lastMessages)-kept, 0))
}

// receive gives an event of no kind once the worker has died.
func (s *Simulation) receive() (e event) {
	if s.err == nil {
		s.err = s.events.Decode(&e)
	}
	return e
}

func (s *Simulation) send(o operation) {
	s.next.Operation = o
	if s.err == nil {
		s.err = s.requests.Encode(&s.next)
	}
	s.next = request{Assignments: s.next.Assignments[:0]}
}

func (s *Simulation) ask(o operation) event {
	s.send(o)
	return s.receive()
}

// Lookup gives the first Erl variable of each name, global or not.
func (s *Simulation) Lookup(names ...string) []Handle {
	s.next.Names = names
	handles := make([]Handle, len(names))
	copy(handles, s.ask(lookUp).Handles)
	return handles
}

// Get gives variables' numbers.
func (s *Simulation) Get(handles []Handle) []float64 {
	s.next.Handles = handles
	values := make([]float64, len(handles))
	copy(values, s.ask(get).Call.Values)
	return values
}

// Weather makes the simulation an interp.Forecast.
func (s *Simulation) Weather(tomorrow bool, hour, step int) interp.Weather {
	s.next.Tomorrow, s.next.Hour, s.next.Step = tomorrow, hour, step
	return s.ask(forecast).Weather
}

// Set changes a variable's number and nothing else: one that is Null or unset stays so.
func (s *Simulation) Set(h Handle, x float64) {
	s.next.Assignments = append(s.next.Assignments, assignment{h, x})
}

// Watch chooses what the later calls bring.
func (s *Simulation) Watch(w Watch) { s.next.Watch = &w }

// Stop ends the simulation after the timestep in which it next waits. That timestep's remaining calls still come.
func (s *Simulation) Stop() { s.next.Stop = true }
