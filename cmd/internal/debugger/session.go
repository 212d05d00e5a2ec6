package debugger

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors"
)

// Session is one debugging session.
type Session struct {
	// Failed reports whether the replay has met a fatal error.
	Failed bool

	unit      *ems.Unit
	program   *interp.Program
	variables []interp.Variable
	history   *history
	out       io.Writer

	here        *stop
	view        *interp.Machine // in the state of here
	breakpoints []*breakpoint
	lastNumber  int    // given to a breakpoint
	repeat      string // the command that an empty line repeats
	hasQuit     bool
}

// Start stops before the first statement. unit and feed are those of the machine's model.
func Start(ctx context.Context, unit *ems.Unit, m *interp.Machine, feed *sensors.Feed, out io.Writer) (*Session, error) {
	size := len(unit.Variables)
	for _, v := range unit.Variables {
		size += v.Depth
	}
	p := m.Program()
	s := &Session{unit: unit, program: p, variables: p.Variables(), history: newHistory(m, feed, size), out: out, view: p.NewMachine()}
	s.history.ctx = ctx
	return s, s.showStop(s.history.goTo(position{}))
}

// Do carries out one command, and prints what goes wrong with it. It reports whether the session goes on.
// An empty line repeats a step.
func (s *Session) Do(ctx context.Context, line string) bool {
	s.history.ctx = ctx
	line = strings.TrimSpace(line)
	if line == "" {
		line = s.repeat
	}
	if line == "" || line[0] == '#' {
		return true
	}
	word, rest, _ := strings.Cut(line, " ")
	word = strings.ToLower(word)
	rest = strings.TrimSpace(rest)
	if rest == "back" && (word == "step" || word == "continue") {
		word = "reverse-" + word
		rest = ""
	}
	all := commands()
	i := slices.IndexFunc(all, func(c command) bool { return slices.Contains(c.names, word) })
	if i < 0 {
		var names []string
		for _, c := range all {
			names = append(names, c.names[0])
		}
		s.printf("There is no command %q. %s\n", word, strings.TrimSpace(words.DidYouMean(word, names)+" Type help for the list."))
		return true
	}
	s.repeat = ""
	if all[i].repeats {
		s.repeat = line
	}
	err := all[i].do(s, rest)
	if errors.Is(err, context.Canceled) {
		s.printf("Interrupted. The position is unchanged.\n")
	} else if err != nil {
		s.printf("error: %v\n", err)
	}
	return !s.hasQuit
}

func (s *Session) printf(format string, args ...any) { fmt.Fprintf(s.out, format, args...) }

func (s *Session) moveTo(at *stop) error {
	s.here = at
	s.Failed = s.Failed || at.failure != nil
	if f, err := s.history.frame(at.frame); err == nil {
		s.view.SetForecast(f.Forecast)
	}
	return s.view.Restore(at.state)
}

// showStop moves to where a search ended, and prints the place.
func (s *Session) showStop(at *stop, err error) error {
	if err == nil {
		err = s.moveTo(at)
	}
	if err != nil {
		return err
	}
	if at.reason != "" {
		s.printf("%s\n", at.reason)
	}
	if at.failure != nil {
		s.printf("The run stops here: %v\n", at.failure)
	}
	statement := at.event.Statement
	if statement == nil {
		s.printf("The replay has ended. You can still print, ask why, and go back.\n")
		return nil
	}
	s.printf("%s, %s line %d (%s:%d)\n", s.when(at), statement.Program, statement.Line, statement.Pos.File, statement.Pos.Line)
	if at.isAfterStatement() {
		s.printf("   %3d  %s%s\n", statement.Line, statement.Text, s.outcome(&at.event))
	} else {
		s.printf("=> %3d  %s\n", statement.Line, statement.Text)
	}
	return nil
}

// when gives the time of a stop, as its row of results is stamped.
func (s *Session) when(at *stop) string {
	f, err := s.history.frame(at.frame)
	switch {
	case err != nil:
		return "the end"
	case at.event.Point <= interp.AfterNewEnvironmentWarmUpIsComplete:
		return at.event.Point.String()
	case f.Clock.WarmupFlag:
		return f.Stamp.Format(time.DateTime) + " (warm-up)"
	}
	return f.Stamp.Format(time.DateTime)
}

// scope is the program whose own variables need no prefix.
func (s *Session) scope() string {
	if s.here.event.Statement == nil {
		return ""
	}
	return s.here.event.Statement.Program
}

func (s *Session) variable(name string) (interp.Variable, error) {
	if name == "" {
		return interp.Variable{}, errors.New("name a variable")
	}
	routine, _ := s.unit.Routine(s.scope()) // ems.None once the replay has ended
	v, err := s.unit.Lookup(routine, name)
	if err != nil {
		return interp.Variable{}, err
	}
	return s.variables[v], nil
}

func (s *Session) evaluate(m *interp.Machine, scope, text string) (interp.Value, error) {
	e, err := s.program.Expression(scope, text)
	if err != nil {
		return interp.Value{}, err
	}
	return m.Eval(e)
}
