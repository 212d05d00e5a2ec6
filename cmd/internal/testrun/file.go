// Package testrun reads *.test.toml files, runs their cases, and reports the results and the coverage.
package testrun

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/internal/files/tomlfile"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors"
)

const (
	newestVersion    = 1
	defaultTolerance = 1e-6
	maxRepeat        = 10_000_000
)

// testFile is a *.test.toml file.
type testFile struct {
	models   []model.Field
	language interp.Options
	cases    []testCase
	paths    []model.Field // every file that it names
}

// testCase has steps, or else a recording and checks.
type testCase struct {
	name   model.Field
	set    []setting
	params []setting
	inputs sensors.Options // of which steps use only Timestep
	paths  []model.Field
	steps  []step
	checks []check
}

// setting is a variable and a number or Null, to give or to expect.
type setting struct {
	name   model.Field
	number float64
	isNull bool
}

type step struct {
	pos            model.Position
	time           time.Time // zero for the next timestep
	inputs, expect []setting
	repeat         int
	fatal          model.Field // words of the error that it expects
	tolerance      host.Tolerance
}

// check is a condition or a comparison that must hold over a recording.
type check struct {
	subject       model.Field // the condition, or what is compared
	with, when    model.Field
	tolerance     host.Tolerance
	timeTolerance time.Duration
	mayFail       float64 // percent
	skipNull      bool
}

func (c *check) isComparison() bool { return c.with.Text != "" }

// readFile gives what could be understood of a file, even with an error.
func readFile(root *tomlfile.Value, folder string) (*testFile, error) {
	r, f := &reader{folder: folder}, &testFile{}
	r.Version(root, newestVersion)
	if r.Err() != nil {
		return f, r.Err()
	}
	r.Table(root, "version", "model", "dialect", "energyplus-version", "unset", "timestep", "tolerance", "case")
	f.models = r.pathList(root.Get("model"))
	if len(f.models) == 0 {
		r.failAt(root, "the file names no model", `Put a line such as model = "office.idf" at the top.`)
	}
	f.language.Dialect = choose(r, root.Get("dialect"), host.Dialects)
	f.language.EnergyPlusVersion = r.energyPlusVersion(root.Get("energyplus-version"))
	f.language.Unset = choose(r, root.Get("unset"), host.UnsetPolicies)
	timestep, allowed := r.duration(root.Get("timestep")), r.tolerance(root.Get("tolerance"), host.Tolerance{Amount: defaultTolerance})
	names := map[string]bool{}
	for _, v := range r.tables(root.Get("case")) {
		c := r.testCase(v, timestep, allowed)
		if names[c.name.Text] && c.name.Text != "" {
			r.Fail(v.Get("name"), "an earlier case has this name too", "")
		}
		f.cases, names[c.name.Text] = append(f.cases, c), true
	}
	if len(f.cases) == 0 {
		r.failAt(root, "the file has no case", "Start each one with a line [[case]].")
	}
	f.paths = r.paths
	slices.SortStableFunc(r.Problems, func(a, b *model.Error) int { return cmp.Compare(a.Pos.Line, b.Pos.Line) })
	return f, r.Err()
}

func (r *reader) testCase(v *tomlfile.Value, timestep time.Duration, allowed host.Tolerance) testCase {
	ofRecording := []string{"check", "data", "weather", "bind", "points", "equipment", "from", "to", "steps", "warmup-days", "date-order", "decimal-mark", "elapsed"}
	r.Table(v, append([]string{"name", "set", "param", "timestep", "tolerance", "step"}, ofRecording...)...)
	c := testCase{name: r.text(v.Get("name")), set: r.settings(v.Get("set")), params: r.settings(v.Get("param"))}
	if i := slices.IndexFunc(c.params, func(s setting) bool { return s.isNull }); i >= 0 {
		r.Problems = append(r.Problems, problemAt(c.params[i].name.Pos, "a parameter must be a number", ""))
	}
	if v.Get("name") == nil {
		r.failAt(v, "this case has no name", `Add a line such as name = "closes at night".`)
	}
	c.inputs.Timestep, allowed = cmp.Or(r.duration(v.Get("timestep")), timestep), r.tolerance(v.Get("tolerance"), allowed)
	if v.Get("step") == nil {
		r.recording(v, &c)
		for _, table := range r.tables(v.Get("check")) {
			c.checks = append(c.checks, r.check(table, allowed))
		}
	} else {
		c.steps = r.steps(v.Get("step"), allowed)
		for _, key := range ofRecording {
			if v.Get(key) != nil {
				r.Fail(v.Get(key), key+" is for a case that replays a recording, and this one has steps", "Make them two cases.")
			}
		}
	}
	if len(c.checks) == 0 && !slices.ContainsFunc(c.steps, func(s step) bool { return len(s.expect) > 0 || s.fatal.Text != "" }) {
		r.failAt(v, "this case expects nothing", "Give it a [[case.step]] with expect or error, or a recording and a [[case.check]].")
	}
	return c
}

func (r *reader) steps(list *tomlfile.Value, allowed host.Tolerance) (steps []step) {
	var lastGiven time.Time
	tables := r.tables(list)
	for i, v := range tables {
		r.Table(v, "time", "inputs", "repeat", "expect", "tolerance", "error")
		s := step{
			pos: v.Key.Pos, inputs: r.settings(v.Get("inputs")), expect: r.settings(v.Get("expect")), fatal: r.text(v.Get("error")),
			repeat: max(r.count(v.Get("repeat"), 1, maxRepeat), 1), tolerance: r.tolerance(v.Get("tolerance"), allowed),
		}
		if at := v.Get("time"); at != nil {
			s.time, s.pos = r.time(at, lastGiven), at.Key.Pos
			lastGiven = s.time
		} else if i == 0 {
			r.failAt(v, "the first step of a case needs a time", `Add a line such as time = "2017-07-17 08:00".`)
		}
		if s.fatal.Text != "" && i < len(tables)-1 {
			r.Fail(v.Get("error"), "an error ends the run, so the steps after this one would never be tested", "Move them to a case of their own.")
		}
		steps = append(steps, s)
	}
	return steps
}

func (r *reader) recording(v *tomlfile.Value, c *testCase) {
	o, before := &c.inputs, len(r.paths)
	o.Data = texts(r.pathList(v.Get("data")))
	o.Weather, o.Bind = r.path(v.Get("weather")).Text, r.path(v.Get("bind")).Text
	o.Points, o.Equipment = r.path(v.Get("points")).Text, r.text(v.Get("equipment")).Text
	c.paths = slices.Clone(r.paths[before:])
	o.From, o.To = r.date(v.Get("from")), r.date(v.Get("to"))
	o.WarmupDays = r.count(v.Get("warmup-days"), 0, 100)
	o.DateOrder = choose(r, v.Get("date-order"), map[string]string{"dmy": "dmy", "mdy": "mdy", "ymd": "ymd"})
	o.DecimalMark = choose(r, v.Get("decimal-mark"), map[string]string{"point": "point", "comma": "comma"})
	o.Elapsed = choose(r, v.Get("elapsed"), map[string]string{"seconds": "seconds", "minutes": "minutes", "hours": "hours"})
	if steps := v.Get("steps"); steps != nil && steps.Kind == tomlfile.List {
		r.Fail(steps, "steps is the number of timesteps to replay", "Each step of a case starts with [[case.step]].")
	} else {
		o.Steps = r.count(steps, 1, 1e9)
	}
	o.Set = map[string]float64{}
	for _, s := range c.set {
		o.Set[s.name.Text] = s.number
		if s.isNull {
			r.Problems = append(r.Problems, problemAt(s.name.Pos, "in a replay, a starting value must be a number", ""))
		}
	}
}

func (r *reader) check(v *tomlfile.Value, allowed host.Tolerance) check {
	r.Table(v, "condition", "compare", "with", "when", "tolerance", "time-tolerance", "may-fail", "skip-null")
	condition, compare, with := v.Get("condition"), v.Get("compare"), v.Get("with")
	if (condition == nil) == (compare == nil) || (compare == nil) != (with == nil) {
		r.failAt(v, "a check needs either condition, or both compare and with", `For example condition = "Damper <= 1", or compare = "Damper" and with = "LoggedDamper".`)
	} else if condition != nil && v.Get("tolerance") != nil {
		r.Fail(v.Get("tolerance"), "a condition is true or false, so it has no tolerance", "Use compare and with.")
	}
	c := check{
		subject: r.text(cmp.Or(condition, compare)), with: r.text(with), when: r.text(v.Get("when")),
		tolerance: r.tolerance(v.Get("tolerance"), allowed), timeTolerance: r.duration(v.Get("time-tolerance")), skipNull: r.flag(v.Get("skip-null")),
	}
	if c.isComparison() && strings.EqualFold(c.subject.Text, c.with.Text) {
		r.Fail(with, "this compares "+c.with.Text+" with itself", `For a column of the same name, give it another in the binding file, as in Logged = "`+c.with.Text+`".`)
	}
	if share := v.Get("may-fail"); share != nil {
		var ok bool
		c.mayFail, ok = percentage(share)
		if !ok || c.mayFail >= 100 {
			r.Fail(share, `may-fail is a share of the timesteps, under 100%, as in "2%"`, "")
		}
	}
	return c
}

// settings reads { name = number }. TOML makes a table of Program.name, which is one name here.
func (r *reader) settings(table *tomlfile.Value) (all []setting) {
	for _, v := range r.Table(table) {
		s := setting{name: v.Key, number: v.Number, isNull: v.Kind == tomlfile.Text && strings.EqualFold(v.Field.Text, "Null")}
		switch {
		case v.Kind == tomlfile.Table && len(v.Items) > 0:
			for _, local := range r.settings(v) {
				local.name.Text = v.Key.Text + "." + local.name.Text
				all = append(all, local)
			}
			continue
		case !s.isNull && v.Kind != tomlfile.Bool && !isFinite(v):
			r.Fail(v, v.Key.Text+` must be a number with no quotes, true, false or "Null"`, "")
		}
		all = append(all, s)
	}
	return all
}

func (r *reader) energyPlusVersion(v *tomlfile.Value) string {
	text := r.text(v).Text
	if _, err := version.Parse(text); err != nil && text != "" {
		r.Fail(v, err.Error(), "")
	}
	return text
}
