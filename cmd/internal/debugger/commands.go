package debugger

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/period"
	"github.com/erlrun/erlrun/interp"
)

type command struct {
	names       []string
	usage, help string
	repeats     bool // on an empty line
	do          func(s *Session, rest string) error
}

func commands() []command {
	names := strings.Fields
	return []command{
		{names("step s"), "[N]", "run one statement, going into a RUN", true, func(s *Session, n string) error { return s.step(n, math.MaxInt) }},
		{names("next n"), "[N]", "run one statement, and the whole of a RUN", true, func(s *Session, n string) error { return s.step(n, len(s.here.event.Calls)) }},
		{names("continue c"), "", "run to a breakpoint, a fatal error or the end", true, (*Session).resume},
		{names("back reverse-step rs"), "[N]", "go back one statement", true, (*Session).back},
		{names("rewind reverse-continue rc"), "", "go back to a breakpoint, or the start", true, (*Session).rewind},
		{names("goto"), "TIME", "go to the timestep whose result row has this stamp, earlier or later", false, (*Session).jump},
		{names("break b"), "PROGRAM[:LINE] | FILE:LINE [if CONDITION]\nTIME | if CONDITION", "stop at a line, at a time, or when a condition becomes true", false, (*Session).addBreakpoint},
		{names("watch"), "NAME", "stop when a variable changes", false, (*Session).watch},
		{names("breakpoints"), "", "list the breakpoints", false, (*Session).listBreakpoints},
		{names("delete"), "[N]", "remove a breakpoint, or all of them", false, (*Session).deleteBreakpoint},
		{names("print p"), "EXPRESSION", "show the value of a variable or any Erl expression", false, (*Session).print},
		{names("vars"), "", "show the variables that the present program uses", false, (*Session).showVariables},
		{names("why"), "NAME", "show the statement that last set a variable, what led there, and every operand", false, (*Session).why},
		{names("set"), "NAME = EXPRESSION", "change a variable from here on; a sensor, until it is next fed", false, (*Session).set},
		{names("list l"), "[PROGRAM]", "show the lines around this one, or a whole program", false, (*Session).list},
		{names("backtrace bt where"), "", "show the RUN calls under way", false, (*Session).backtrace},
		{names("help h ?"), "", "show this list", false, (*Session).help},
		{names("quit q exit"), "", "leave", false, (*Session).quit},
	}
}

// Help lists the commands.
func Help() string {
	var b strings.Builder
	for _, c := range commands() {
		usage := strings.TrimSpace(c.names[0] + " " + strings.ReplaceAll(c.usage, "\n", "\n  "+c.names[0]+" "))
		if len(c.names) > 1 {
			c.help += " (also " + strings.Join(c.names[1:], ", ") + ")"
		}
		fmt.Fprintf(&b, "  %s\n      %s\n", usage, c.help)
	}
	return b.String()
}

func (s *Session) help(string) error {
	s.printf("%s", Help())
	return nil
}

func (s *Session) quit(string) error {
	s.hasQuit = true
	return nil
}

func parseCount(text string) (int, error) {
	if text == "" {
		return 1, nil
	}
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 {
		return 0, fmt.Errorf("%q is not a number of statements", text)
	}
	return n, nil
}

func (s *Session) step(text string, depth int) error {
	n, err := parseCount(text)
	if err != nil {
		return err
	}
	return s.showStop(s.history.forward(s.here.position, predicate(func(at position, e *interp.Event) bool {
		if s.here.isBefore(at) && !at.isAfterStatement() && len(e.Calls) <= depth {
			n--
		}
		return n == 0
	})))
}

func (s *Session) back(text string) error {
	n, err := parseCount(text)
	at := s.here
	for ; n > 0 && err == nil && at != nil; n-- {
		at, err = s.history.backward(at.position, predicate(isBeforeStatement))
	}
	return s.showStopOrStart(at, err)
}

func (s *Session) showStopOrStart(at *stop, err error) error {
	if at == nil && err == nil {
		s.printf("This is the start.\n")
		at, err = s.history.goTo(position{})
	}
	return s.showStop(at, err)
}

func (s *Session) resume(string) error {
	return s.showStop(s.history.forward(s.here.position, breakpointSearch{s, s.breakpoints}))
}

func (s *Session) rewind(string) error {
	if len(s.breakpoints) == 0 {
		return s.showStopOrStart(nil, nil)
	}
	return s.showStopOrStart(s.history.backward(s.here.position, breakpointSearch{s, s.breakpoints}))
}

func (s *Session) jump(text string) error {
	moment, err := period.Parse(strings.Trim(text, `"`))
	if err != nil {
		return err
	}
	target := &breakpoint{moment: moment}
	for i := 0; ; i++ {
		f, err := s.history.frame(i)
		if errors.Is(err, io.EOF) {
			return errors.New("the replay ends before " + text)
		} else if err != nil {
			return err
		}
		if !target.isReached(f) {
			continue
		}
		// Search from no later than the last checkpoint, so as to stop at any fatal error on the way.
		first := min(i, (len(s.history.checkpoints)-1)*s.history.interval)
		at, err := s.history.forward(position{first, -1}, breakpointSearch{s, []*breakpoint{target}})
		if err == nil {
			at.reason = ""
		}
		return s.showStop(at, err)
	}
}

func (s *Session) addBreakpoint(text string) error {
	b, err := s.parseBreakpoint(text)
	if err == nil {
		s.add(b)
	}
	return err
}

func (s *Session) watch(name string) error {
	v, err := s.variable(name)
	if err == nil {
		s.add(&breakpoint{watched: &v, description: v.Name + " changes"})
	}
	return err
}

func (s *Session) add(b *breakpoint) {
	s.lastNumber++
	b.number = s.lastNumber
	s.breakpoints = append(s.breakpoints, b)
	s.printf("Breakpoint %d, %s\n", b.number, b.description)
}

func (s *Session) listBreakpoints(string) error {
	if len(s.breakpoints) == 0 {
		s.printf("There are no breakpoints.\n")
	}
	for _, b := range s.breakpoints {
		s.printf("Breakpoint %d, %s\n", b.number, b.description)
	}
	return nil
}

func (s *Session) deleteBreakpoint(text string) error {
	before := len(s.breakpoints)
	s.breakpoints = slices.DeleteFunc(s.breakpoints, func(b *breakpoint) bool { return text == "" || strconv.Itoa(b.number) == text })
	if text != "" && len(s.breakpoints) == before {
		return errors.New("there is no breakpoint " + text)
	}
	return nil
}

func (s *Session) print(text string) error {
	if v, err := s.variable(text); err == nil {
		s.printf("%s = %s\n", text, s.view.Get(v.Var))
		s.printTrend(text)
		return nil
	}
	value, err := s.evaluate(s.view, s.scope(), text)
	if err == nil {
		s.printf("%s = %s\n", text, value)
	}
	return err
}

func (s *Session) showVariables(string) error {
	isUsed := make([]bool, len(s.variables))
	for _, statement := range s.unit.Statements {
		if s.scope() != "" && s.unit.Routines[statement.Routine].Name.Text != s.scope() {
			continue
		}
		for _, v := range ems.Reads(statement.Expr) {
			isUsed[v] = true
		}
		if statement.Keyword == syntax.Set {
			isUsed[statement.Target.Ref] = true
		}
	}
	for _, v := range s.variables[builtin.ActualDateAndTime:] { // those before are constants
		if isUsed[v.Var] {
			s.printf("%s = %s (%s)\n", v.UniqueName, s.view.Get(v.Var), v.Kind)
		}
	}
	return nil
}

func (s *Session) set(text string) error {
	name, expression, found := strings.Cut(text, "=")
	if !found {
		name, expression, _ = strings.Cut(text, " ")
	}
	v, err := s.variable(strings.TrimSpace(name))
	if err != nil {
		return err
	}
	value, err := s.evaluate(s.view, s.scope(), expression)
	if err != nil {
		return err
	}
	if s.here.event.Statement == nil {
		return errors.New("no statement is left to see the change. Go back first")
	}
	s.history.addEdit(edit{s.here.position, v.Var, value})
	at, err := s.history.goTo(s.here.position)
	if err != nil {
		return err
	}
	s.printf("%s = %s\n", v.Name, value)
	return s.moveTo(at)
}

func (s *Session) list(name string) error {
	const around = 5
	current := s.here.event.Statement
	if name == "" && current == nil {
		return errors.New("name a program")
	}
	routine, err := s.unit.Routine(cmp.Or(name, s.scope()))
	if err != nil {
		return err
	}
	depth := 0
	for _, statement := range s.unit.Routines[routine].Statements {
		if k := statement.Keyword; k == syntax.ElseIf || k == syntax.Else || k == syntax.EndIf || k == syntax.EndWhile {
			depth--
		}
		mark := ""
		if current != nil && current.Index == statement.Index {
			mark = "=>"
		} else if slices.ContainsFunc(s.breakpoints, func(b *breakpoint) bool { return slices.Contains(b.statements, statement.Index) }) {
			mark = "*"
		}
		if name != "" || max(statement.Index-current.Index, current.Index-statement.Index) <= around {
			s.printf("%2s %3d  %*s%s\n", mark, statement.Line, 2*depth, "", statement.Text)
		}
		if statement.Next != nil {
			depth++
		}
	}
	return nil
}

func (s *Session) backtrace(string) error {
	e := &s.here.event
	if e.Statement == nil {
		return errors.New("no program is running")
	}
	const shown = 30
	for i, statement := range slices.Backward(append(slices.Clone(e.Calls), e.Statement)) {
		if len(e.Calls)-i == shown {
			s.printf("... and %d more\n", i+1)
			break
		}
		s.printf("%s line %d (%s:%d): %s\n", statement.Program, statement.Line, statement.Pos.File, statement.Pos.Line, statement.Text)
	}
	s.printf("called at %s, %s\n", e.Point, s.when(s.here))
	return nil
}
