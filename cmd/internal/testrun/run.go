package testrun

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"go.uber.org/zap"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/cmd/internal/report"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/files/tomlfile"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

const suffix = ".test.toml"

// Find gives the files among paths, and every *.test.toml below the folders, each once.
func Find(paths []string) (files []string, err error) {
	for _, root := range paths {
		if info, err := os.Stat(root); err != nil || !info.IsDir() {
			files = append(files, filepath.Clean(root)) // reading it will say what is wrong
			continue
		}
		before := len(files)
		// The separator makes the walk follow a root that is a link.
		err := filepath.WalkDir(root+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() && strings.HasSuffix(strings.ToLower(path), suffix) {
				files = append(files, path)
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		if len(files) == before {
			return nil, fmt.Errorf("there is no *%s file in or below the folder %q", suffix, root)
		}
	}
	slices.Sort(files)
	return slices.Compact(files), nil
}

// Runner runs test files, and gathers their results and the coverage of their models.
type Runner struct {
	Compile func(paths []string, options interp.Options) (*model.Model, *interp.Program, error)
	Log     *zap.Logger // for warnings
	// Only picks the cases whose names contain it, in any letter case.
	Only string
	// Params replace numbers in every model, and come before a case's own.
	Params map[string]float64
	// Page gathers the cases for a report, unless it is nil.
	Page *report.Tests
	// Inputs lists the files that were read or named.
	Inputs []string

	suites   []Suite
	subjects []*subject
}

// Suite is the results of one file. If the file or its model is faulty, that is its only result.
type Suite struct {
	Path    string
	Results []Result
}

// Result is what became of one case.
type Result struct {
	Name string
	// Fault is what kept the case from being judged: a faulty test file, model or recording.
	Fault error

	failures []string
	passes   []string // how the checks that passed went
	notes    []string // on how a recording was read
	took     time.Duration
	samples  *report.Samples
}

func (r *Result) fail(finding string) { r.failures = append(r.failures, finding) }
func (r *Result) failed() bool        { return len(r.failures) > 0 }

// subject is a model under test.
type subject struct {
	paths    []string
	language interp.Options
	model    *model.Model
	program  *interp.Program
	counter  *host.Coverage
	warnings *host.Warnings
	hasRun   bool // some case, so that its coverage means something
}

// Run runs the chosen cases of one file. It fails only if ctx ends.
func (r *Runner) Run(ctx context.Context, path string) (Suite, error) {
	suite := Suite{Path: path}
	s, cases, err := r.open(path)
	if err != nil {
		suite.Results = []Result{{Name: "the file could not be run", Fault: err}}
		suite.Results[0].reword()
		r.addToPage(path, &suite.Results[0])
	}
	for _, c := range cases {
		result, began := Result{Name: c.name.Text}, time.Now()
		if len(c.steps) > 0 {
			result.Fault = r.runSteps(ctx, s, &c, &result)
		} else {
			result.Fault = r.replay(ctx, s, &c, &result)
		}
		s.hasRun = s.hasRun || result.Fault == nil
		result.reword()
		r.addToPage(path, &result)
		result.took = time.Since(began)
		suite.Results = append(suite.Results, result)
	}
	if len(suite.Results) > 0 {
		r.suites = append(r.suites, suite)
	}
	return suite, ctx.Err()
}

func (r *Runner) open(path string) (*subject, []testCase, error) {
	r.Inputs = append(r.Inputs, path)
	root, err := tomlfile.Read(path)
	if err != nil {
		return nil, nil, err
	}
	f, err := readFile(root, filepath.Dir(path))
	if r.Inputs = append(r.Inputs, texts(f.paths)...); err != nil {
		return nil, nil, err
	}
	cases := slices.DeleteFunc(f.cases, func(c testCase) bool {
		return !strings.Contains(strings.ToLower(c.name.Text), strings.ToLower(r.Only))
	})
	if len(cases) == 0 {
		return nil, nil, nil
	}
	s, err := r.subject(f)
	if err != nil {
		return nil, nil, err
	}
	return s, cases, nil
}

// subject loads a model once, however many files test it.
func (r *Runner) subject(f *testFile) (s *subject, err error) {
	if err := checkExist(f.models); err != nil {
		return nil, err
	}
	s = &subject{paths: texts(f.models), language: f.language, warnings: &host.Warnings{Log: r.Log}}
	for _, known := range r.subjects {
		isSameLanguage := known.language.Dialect == s.language.Dialect && known.language.EnergyPlusVersion == s.language.EnergyPlusVersion
		if slices.Equal(known.paths, s.paths) && isSameLanguage {
			if known.language.Unset != s.language.Unset {
				known.language = s.language
				known.program, err = interp.Compile(known.model, known.language)
			}
			return known, err
		}
	}
	if s.model, s.program, err = r.Compile(s.paths, s.language); err != nil {
		return nil, err
	}
	s.counter = host.NewCoverage(ems.Of(s.program))
	s.warnings.Loaded(s.program)
	r.subjects = append(r.subjects, s)
	return s, nil
}

// languageOf gives the options that a case is compiled with.
func (r *Runner) languageOf(s *subject, c *testCase) interp.Options {
	options := s.language
	options.Params = map[string]float64{}
	maps.Copy(options.Params, r.Params)
	for _, param := range c.params {
		lines, _ := ems.Of(s.program).ParamLines(param.name.Text) // compiling says what is wrong
		isGiven := func(name string) bool {
			given, _ := ems.Of(s.program).ParamLines(name)
			return len(lines) > 0 && slices.Contains(given, lines[0])
		}
		if !slices.ContainsFunc(slices.Collect(maps.Keys(r.Params)), isGiven) {
			options.Params[param.name.Text] = param.number
		}
	}
	return options
}

func checkExist(paths []model.Field) error {
	for _, path := range paths {
		if _, err := os.Stat(path.Text); errors.Is(err, fs.ErrNotExist) {
			return problemAt(path.Pos, "there is no file "+path.Text, "A path starts from the test file's folder.")
		}
	}
	return nil
}

func (s *subject) newMachine(p *interp.Program) *interp.Machine {
	m := p.NewMachine()
	m.SetTracer(ownStatements{s.counter})
	m.OnWarning(s.warnings.Running)
	return m
}

// ownStatements counts the model's statements, and not those added after them for a case's checks.
type ownStatements struct{ *host.Coverage }

func (o ownStatements) After(m *interp.Machine, e *interp.Event) {
	if e.Statement.Index < len(o.Lines) {
		o.Coverage.After(m, e)
	}
}

// lookUp finds the variables of settings, by name as written.
func lookUp(p *interp.Program, settings []setting) (map[string]interp.Var, model.Errors) {
	vars := map[string]interp.Var{}
	var problems model.Errors
	for _, s := range settings {
		if v, err := p.Lookup(s.name.Text); err != nil {
			problems = append(problems, problemAt(s.name.Pos, err.Error(), ""))
		} else {
			vars[s.name.Text] = v
		}
	}
	return vars, problems
}

// lineOf gives file:line.
func lineOf(pos model.Position) string {
	return model.Position{File: pos.File, Line: pos.Line}.String()
}
