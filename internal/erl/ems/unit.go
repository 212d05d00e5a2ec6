// Package ems makes sense of a model's EMS objects: it parses the programs, resolves every name, and
// finds what EnergyPlus would refuse at load.
package ems

import (
	"cmp"
	"slices"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/internal/hidden"
	"github.com/erlrun/erlrun/internal/numeric/curve"
	"github.com/erlrun/erlrun/model"
)

// Prefix starts the type of every EMS object.
const Prefix = "EnergyManagementSystem:"

// None stands for no routine or no variable.
const None = -1

// Unit is a model's Erl, resolved. With Errors it is incomplete, and good only for reporting them.
type Unit struct {
	Guide      bool
	HasParams  bool // some numbers are not those of the files
	Version    version.Version
	Functions  builtin.Functions
	Variables  []Variable // the built-in ones first
	Routines   []*Routine
	Statements []Statement
	Managers   []Manager
	// Calls lists the routines that each calling point runs, in order.
	Calls     [len(builtin.Points)][]int
	Trends    []Trend
	Outputs   []Output
	SetUpDays []SetUpDay

	Errors, Warnings model.Errors

	zoneAirNodes map[string]bool // in capitals

	globals  map[string]int // by upper-case name, trends' names included
	newer    map[string]int // built-ins that the version lacks, which any other use of the name hides
	routines map[string]int
}

// Of gives the Unit that an interp.Program was compiled from.
func Of(program hidden.Has[*Unit]) *Unit { return hidden.In(program) }

// Kind is the kind of a variable.
type Kind uint8

// The kinds.
const (
	BuiltIn Kind = iota
	Local
	Global
	Sensor
	Actuator
	Internal
	External
	Index
)

// IsInput reports whether a value that the host gives holds from step to step.
func (k Kind) IsInput() bool { return k == Sensor || k == Internal || k == External || k == Index }

// Variable is a variable, declared or not.
type Variable struct {
	Name    model.Field // where it is declared, or else first used
	Kind    Kind
	Routine int          // that owns it, or None
	Object  model.Object // that declares it
	Read    bool         // by a routine that can run
	Set     bool         // likewise
	Depth   int          // of the trend that logs it, or 0
	Number  int          // of an Index's curve or construction, in file order
	Curve   *curve.Curve

	TakesTrend  bool // a SET can pass it a trend, in the versions where trends spread
	ReadInSetUp bool // before it is set, in the versions where that counts
}

// Routine is a program or subroutine.
type Routine struct {
	Name   model.Field
	Object model.Object
	Body   []*syntax.Statement
	// Statements is every statement of Body, in the order written.
	Statements []*syntax.Statement
	Ignored    []*syntax.Expr
	Reachable  bool // from a calling point

	locals map[string]int
}

// Statement is a statement and the routine that holds it.
type Statement struct {
	*syntax.Statement
	Routine int
}

// Manager is a ProgramCallingManager.
type Manager struct {
	Name     model.Field
	Point    int
	Routines []int
}

// Trend is a TrendVariable.
type Trend struct {
	Name     model.Field
	Variable int
	Depth    int
}

// Output is an OutputVariable or MeteredOutputVariable.
type Output struct {
	Name                      model.Field
	Variable                  int
	IsSummed, IsPerSystemStep bool
}

// Analyse resolves a model in the guide's dialect, or else in EnergyPlus's.
func Analyse(m *model.Model, guide bool, functions builtin.Functions) *Unit {
	u := &Unit{Guide: guide, globals: map[string]int{}, newer: map[string]int{}, routines: map[string]int{}}
	u.SetUpDays = setUpDays(m)
	u.zoneAirNodes = zoneAirNodes(m)
	u.Warnings = slices.Clone(m.Warnings)
	u.chooseVersion(m)
	u.Functions = functions.In(u.Version)
	u.checkTypes(m)
	u.declareVariables(m)
	u.declareIndexes(m)
	u.declareTrends(m)
	u.declareRoutines(m)
	u.parseRoutines()
	u.declareManagers(m)
	u.markUse()
	u.declareOutputs(m)
	u.markTrendTakers()
	u.markSetUpReads()
	u.warnOfStepsPerHour()
	u.warnOfCurveInputs()
	u.warnOfOtherVersions(m)
	slices.SortStableFunc(u.Errors, ComparePlaces)
	slices.SortStableFunc(u.Warnings, ComparePlaces)
	return u
}

// ComparePlaces orders problems by file, line and column.
func ComparePlaces(a, b *model.Error) int {
	return cmp.Or(cmp.Compare(a.Pos.File, b.Pos.File), cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.Pos.Column, b.Pos.Column))
}

// Problem describes something at an offset into a statement.
func (u *Unit) Problem(s Statement, offset int, code, message, fix string) *model.Error {
	problem := s.Error(offset, code, message, fix)
	problem.Program = u.Routines[s.Routine].Name.Text
	return problem
}

// IsBare reports whether a variable belongs to a program from a .erl file.
func (u *Unit) IsBare(v Variable) bool { return v.Routine != None && u.Routines[v.Routine].Object.Bare }

func (u *Unit) fail(at model.Field, code, message, fix string) {
	problem := at.Error(0, code, message, fix)
	problem.Length = len(problem.Text)
	u.Errors = append(u.Errors, problem)
}

// suggest makes the nearest right name, if there is one, the fix of the last error. It stops searching
// once there are more errors than anyone will read.
func (u *Unit) suggest(name string, candidates []string) {
	if len(u.Errors) <= maxErrors {
		syntax.Suggest(u.Errors[len(u.Errors)-1], name, candidates)
	}
}
