package ems

import (
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/model"
)

// Limits that bound the time and memory of a load. The largest published model has about 10,000 statements.
const (
	maxErrors    = 200
	maxErlLines  = 500_000
	maxErlLength = 16 << 20
)

func (u *Unit) declareRoutines(m *model.Model) {
	names := map[string]model.Position{}
	lines, length := 0, 0
	for _, o := range m.All(Prefix+"Program", Prefix+"Subroutine") {
		name := o.Field(0)
		if !u.require(o, 0, "a name") || !u.isNew(names, name, "program or subroutine") {
			continue
		}
		for _, f := range o.Fields {
			lines, length = lines+1, length+len(f.Text)
		}
		if lines > maxErlLines || length > maxErlLength {
			u.fail(name, "limit", "the model has more than 500,000 lines or 16 MB of Erl, which is the limit", "")
			u.Routines, u.routines = nil, map[string]int{}
			return
		}
		if !o.Bare {
			u.checkName(name, " -+", false)
		}
		isBlank := !slices.ContainsFunc(o.Fields[1:], func(f model.Field) bool { return f.Text != "" })
		if o.Bare && isBlank || len(o.Fields) == 1 && strings.EqualFold(o.Type, Prefix+"Program") {
			u.fail(name, "bad-field", "this program has no statements", "")
		}
		u.routines[syntax.Upper(name.Text)] = len(u.Routines)
		u.Routines = append(u.Routines, &Routine{Name: name, Object: o, locals: map[string]int{}})
	}
}

func (u *Unit) parseRoutines() {
	parser := syntax.NewParser(u.Guide, u.Functions)
	for i, r := range u.Routines {
		if len(u.Errors) >= maxErrors {
			return
		}
		parsed := parser.Program(r.Object.Fields[1:])
		r.Body, r.Ignored = parsed.Body, parsed.Ignored
		for _, f := range r.Object.Fields[1:] {
			if f.CutShort {
				parsed.Warnings = append(parsed.Warnings, f.Error(len(f.Text), "ignored-operand", "the ! of != starts a comment, so the rest of this line is ignored", "Not equal is written <>."))
			}
		}
		for _, problem := range slices.Concat(parsed.Errors, parsed.Warnings) {
			problem.Program = r.Name.Text
		}
		u.Errors, u.Warnings = append(u.Errors, parsed.Errors...), append(u.Warnings, parsed.Warnings...)
		u.hideNewerBuiltIns(i)
		syntax.Walk(r.Body, func(s *syntax.Statement) {
			s.Index = len(u.Statements)
			r.Statements, u.Statements = append(r.Statements, s), append(u.Statements, Statement{s, i})
			u.resolve(u.Statements[s.Index])
		})
	}
}

func (u *Unit) resolve(s Statement) {
	if s.Keyword == syntax.Run {
		routine, found := u.routines[syntax.Upper(s.Target.Name)]
		s.Target.Ref = routine
		if !found {
			s.Target.Ref = None
			u.Errors = append(u.Errors, u.Problem(s, s.Target.Start, "unknown-name",
				"there is no subroutine or program "+s.Target.Name, ""))
			u.suggest(s.Target.Name, u.routineNames())
		}
		return
	}
	bind := func(e *syntax.Expr) {
		if e.Kind != syntax.Name {
			return
		}
		var found bool
		e.Ref, found = u.Find(s.Routine, e.Name)
		if !found {
			e.Ref = u.declareLocal(s, e)
		}
	}
	s.Target.Walk(bind)
	s.Expr.Walk(bind)
}

func (u *Unit) declareLocal(s Statement, e *syntax.Expr) int {
	u.Routines[s.Routine].locals[syntax.Upper(e.Name)] = len(u.Variables)
	name := model.Field{Text: e.Name, Pos: s.Error(e.At, "", "", "").Pos}
	u.Variables = append(u.Variables, Variable{Name: name, Kind: Local, Routine: s.Routine})
	return len(u.Variables) - 1
}

// hideNewerBuiltIns gives a routine its own variable for each name that it sets, and that only a later version has built in.
func (u *Unit) hideNewerBuiltIns(routine int) {
	syntax.Walk(u.Routines[routine].Body, func(s *syntax.Statement) {
		if s.Keyword != syntax.Set {
			return
		}
		if v, found := u.Find(routine, s.Target.Name); found && u.lacksBuiltIn(v) {
			u.declareLocal(Statement{s, routine}, s.Target)
		}
	})
}

func (u *Unit) findRoutine(name model.Field) (int, bool) {
	routine, found := u.routines[syntax.Upper(name.Text)]
	if !found {
		u.fail(name, "unknown-name", "there is no program "+name.Text, "")
		u.suggest(name.Text, u.routineNames())
	}
	return routine, found
}

func (u *Unit) declareManagers(m *model.Model) {
	names := map[string]model.Position{}
	for _, o := range m.All(Prefix + "ProgramCallingManager") {
		if u.require(o, 0, "a name") {
			u.isNew(names, o.Field(0), "calling manager")
		}
		point, known := builtin.FindPoint(o.Field(1).Text)
		if u.require(o, 1, "a calling point") && !known {
			u.fail(o.Field(1), "bad-field", "there is no calling point "+o.Field(1).Text, "The usual one is BeginTimestepBeforePredictor.")
			u.suggest(o.Field(1).Text, builtin.Points[:])
		}
		manager := Manager{Name: o.Field(0), Point: point}
		for i := 2; i < len(o.Fields); i++ {
			if !u.require(o, i, "a program's name") {
				continue
			}
			if routine, found := u.findRoutine(o.Fields[i]); found {
				manager.Routines = append(manager.Routines, routine)
			}
		}
		u.Managers, u.Calls[point] = append(u.Managers, manager), append(u.Calls[point], manager.Routines...)
	}
	u.callBarePrograms()
}

func (u *Unit) callBarePrograms() {
	called := make([]bool, len(u.Routines))
	for _, routine := range slices.Concat(u.Calls[:]...) {
		called[routine] = true
	}
	for _, s := range u.Statements {
		if s.Keyword == syntax.Run && s.Target.Ref != None && s.Target.Ref != s.Routine {
			called[s.Target.Ref] = true
		}
	}
	for i, r := range u.Routines {
		if r.Object.Bare && !called[i] {
			u.Calls[builtin.BeforePredictor] = append(u.Calls[builtin.BeforePredictor], i)
		}
	}
}

// markUse finds the routines that can run, and the variables that they read and set.
func (u *Unit) markUse() {
	for _, routine := range u.WithSubroutines(slices.Concat(u.Calls[:]...)...) {
		r := u.Routines[routine]
		r.Reachable = true
		for _, s := range r.Statements {
			if s.Keyword == syntax.Set {
				u.Variables[s.Target.Ref].Set = true
			}
			for _, v := range Reads(s.Expr) {
				u.Variables[v].Read = true
			}
		}
	}
}

// WhyNothingRuns says why no calling point has a program, or gives "" if one has.
func (u *Unit) WhyNothingRuns() string {
	switch {
	case slices.ContainsFunc(u.Routines, func(r *Routine) bool { return r.Reachable }):
		return ""
	case slices.ContainsFunc(u.Routines, func(r *Routine) bool { return r.Object.Bare }):
		return "each .erl file is RUN by another, so none of them is the one to start with. Take away the RUN that closes the circle"
	}
	return "no " + Prefix + "ProgramCallingManager names a program. Add one, as in:\n    " +
		Prefix + "ProgramCallingManager, Manager, BeginTimestepBeforePredictor, " + u.Routines[0].Name.Text + ";"
}

// Reads gives the variables that an expression reads, each once, in the order written.
func Reads(e *syntax.Expr) []int {
	var reads []int
	e.Walk(func(e *syntax.Expr) {
		if e.Kind == syntax.Name && !slices.Contains(reads, e.Ref) {
			reads = append(reads, e.Ref)
		}
	})
	return reads
}

func (u *Unit) warnOfStepsPerHour() {
	if v := u.Variables[builtin.TimeStepsPerHour]; u.Guide || !v.Read || v.Set {
		return
	}
	for _, s := range u.Statements {
		s.Expr.Walk(func(e *syntax.Expr) {
			if e.Kind == syntax.Name && e.Ref == builtin.TimeStepsPerHour && s.Keyword != syntax.EndWhile {
				u.Warnings = append(u.Warnings, u.Problem(s, e.At, "cleared-builtin",
					"EnergyPlus 25.2 clears TimeStepsPerHour to 0 when an environment begins, and so does erlrun", "Write (1 / ZoneTimeStep) instead."))
			}
		})
	}
}
