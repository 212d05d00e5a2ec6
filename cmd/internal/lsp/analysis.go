package lsp

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"go.lsp.dev/uri"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/cmd/internal/lint"
	"github.com/erlrun/erlrun/cmd/internal/names"
	"github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// analysis is all that is known of a document, with its building if that is in another file.
type analysis struct {
	lint.Report
	model    *model.Model
	files    map[string]*document // by path
	building *parsed              // nil unless it is in another file

	mentions    func() []mention
	offered     func() []names.Entry
	isPublished bool
}

func (s *server) analyse(d *document) *analysis {
	own := d.parse()
	var building *document
	var theirs *parsed
	if len(own.model.All("Building")) == 0 {
		building = s.building(d)
	}
	if building != nil && building != d {
		theirs = building.parse()
	}
	if d.analysis != nil && d.analysis.building == theirs {
		return d.analysis
	}
	a := &analysis{model: own.model, files: map[string]*document{d.path: d}, building: theirs}
	problems := own.problems
	if theirs != nil {
		a.files[building.path] = building
		a.model = &model.Model{Objects: slices.Concat(theirs.model.Objects, own.model.Objects)}
		problems = slices.Concat(theirs.problems, problems)
	}
	a.Report = lint.Check(lint.Input{
		Model: version.Impose(a.model, s.settings.EnergyPlusVersion), ReadErrors: problems,
		Guide: host.Dialects[s.settings.Dialect] == interp.Guide, Ignored: s.settings.Ignore,
	})
	for _, problem := range own.unfinished {
		a.Findings = append(a.Findings, lint.Finding{Error: problem, Severity: lint.Error})
	}
	unread := slices.Concat(own.problems, own.unfinished)
	a.Findings = slices.DeleteFunc(a.Findings, func(f lint.Finding) bool {
		return f.Pos.File != d.path || slices.Contains(unread, f.Error) && !bordersErl(own.model, f.Pos)
	})
	a.mentions = sync.OnceValue(a.findMentions)
	a.offered = sync.OnceValue(func() []names.Entry { return names.Implied(a.model).Entries })
	d.analysis = a
	return a
}

// bordersErl reports whether a place is in an EMS object or just before one. The rest of an IDF is left to other tools.
func bordersErl(m *model.Model, pos model.Position) bool {
	next := slices.IndexFunc(m.Objects, func(o model.Object) bool { return o.Pos.Line > pos.Line })
	if next < 0 {
		next = len(m.Objects)
	}
	return len(m.Objects) == 0 || slices.ContainsFunc(m.Objects[max(next-1, 0):min(next+1, len(m.Objects))], func(o model.Object) bool { return emsType(o.Type) != "" })
}

// emsType gives "sensor" for EnergyManagementSystem:Sensor, and "" for an object of the building.
func emsType(objectType string) string {
	if kind, isEMS := strings.CutPrefix(strings.ToLower(objectType), "energymanagementsystem:"); isEMS {
		return kind
	}
	return ""
}

// building gives the model that the settings name, as it is in the editor if it is open there, or nil.
// A relative path starts at the workspace's folder, or without one at the controller's.
func (s *server) building(controller *document) *document {
	path := filepath.FromSlash(strings.ReplaceAll(s.settings.Building, `\`, "/"))
	if path == "" {
		return nil
	} else if !filepath.IsAbs(path) {
		path = filepath.Join(cmp.Or(s.root, filepath.Dir(controller.path)), path)
	}
	info, err := os.Stat(path)
	for _, d := range s.documents {
		if open, _ := os.Stat(d.path); d.path == path || err == nil && open != nil && os.SameFile(info, open) {
			return d
		}
	}
	known, wasTried := s.closed[path]
	if known != nil && err == nil && known.modified.Equal(info.ModTime()) {
		return known
	}
	text, err := textfile.ReadAll(path, 256<<20)
	if err != nil || info == nil {
		if known != nil || !wasTried {
			s.warn(fmt.Sprintf("the building that the settings name cannot be read: %v", cmp.Or(err, fs.ErrNotExist)))
		}
		s.closed[path] = nil
		return nil
	}
	d := &document{uri: uri.File(path), path: path, modified: info.ModTime()}
	d.setText(text)
	s.closed[path] = d
	return d
}

// open gives a request's document and its analysis.
func (s *server) open(address uri.URI) (*document, *analysis, error) {
	d := s.documents[address]
	if d == nil {
		return nil, nil, refusal("%s is not open", address)
	}
	return d, s.analyse(d), nil
}
