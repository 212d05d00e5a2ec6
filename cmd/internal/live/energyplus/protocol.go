package energyplus

import "github.com/erlrun/erlrun/interp"

// EnergyPlus runs in a worker: a second erlrun process, so that its crash or its exit() ends only that.
// The two speak gob. The worker sends events, and after one that Waits it answers requests until one resumes it.

// workerVariable, in the environment, makes erlrun a worker.
const workerVariable = "ERLRUN_WORKER"

// job is the first thing that a worker reads. With no Args it only loads the library.
type job struct {
	Library string
	Args    []string
	Points  []interp.CallingPoint
}

type eventKind uint8

const (
	loaded   eventKind = iota + 1 // Text is the version
	refused                       // Text says why the library cannot be used
	printed                       // Text is a line of progress
	reported                      // Text is a warning or an error
	called
	answered
	finished
)

type event struct {
	Kind      eventKind
	Waits     bool
	Text      string
	Call      Call
	Handles   []Handle
	Weather   interp.Weather
	Succeeded bool
}

// Call is one call that EnergyPlus makes, after it has refreshed the sensors and before it runs the programs.
type Call struct {
	Point interp.CallingPoint
	// Manager is the number that a user-defined component's manager announced, or 0.
	Manager int
	Clock   interp.Clock // the API does not tell the environment's name
	// IsSizingTrial marks an environment of an HVAC sizing simulation.
	IsSizingTrial bool
	Values        []float64 // of the watched variables
	Progress      float64
}

// Handle stands for one of EnergyPlus's Erl variables. 0 is none.
type Handle int32

// Watch says what the calls should bring. Until there is one, only BeginNewEnvironment is heard of.
type Watch struct {
	Variables []Handle
	// Unanswered are the points at which EnergyPlus need not wait, since the hook will ask and set nothing.
	Unanswered []interp.CallingPoint
	// Announcer is a variable to which a program gives a manager's number before it calls @WarnEp.
	Announcer Handle
}

type operation uint8

const (
	resume operation = iota
	lookUp
	get
	forecast
)

// request has an operation's operands. Assignments, Watch and Stop ride along with any.
type request struct {
	Operation  operation
	Names      []string
	Handles    []Handle
	Tomorrow   bool
	Hour, Step int

	Assignments []assignment
	Watch       *Watch
	Stop        bool
}

type assignment struct {
	Handle Handle
	Value  float64
}
