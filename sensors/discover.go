package sensors

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/sensors/internal/calllog"
	"github.com/erlrun/erlrun/sensors/internal/eplusout"
	"github.com/erlrun/erlrun/sensors/internal/recording"
	"github.com/erlrun/erlrun/sensors/internal/sheet"
	"github.com/erlrun/erlrun/sensors/internal/trendlog"
)

// discover gives the recordings at a path: the file, or those of the best kind in the folder or zip archive.
func (s *source) discover(path string) ([]dataFile, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil: // it may be inside an archive
	case info.IsDir():
		return s.discoverFolder(path)
	case !info.Mode().IsRegular(): // a pipe can be read only once
		plain, remove, err := textfile.Unpacked(path)
		if err != nil {
			return nil, err
		}
		path, s.remove = plain, append(s.remove, remove)
	}
	paths, err := s.unzipped(path)
	if err != nil {
		return nil, err
	} else if len(paths) > 1 {
		return s.choose(path, paths, nil)
	}
	return recognise(paths[0])
}

// unzipped gives the files in a zip archive, or else the path itself.
func (s *source) unzipped(path string) ([]string, error) {
	members, err := sheet.Members(path)
	if members == nil {
		return []string{path}, err
	}
	s.archives = append(s.archives, path)
	return members, nil
}

func (s *source) discoverFolder(folder string) ([]dataFile, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, textfile.Explain(folder, err)
	}
	var paths, passedOver []string
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if strings.HasPrefix(entry.Name(), ".") || strings.HasPrefix(entry.Name(), "~$") { // hidden, or Excel's lock
			continue
		}
		// An archive in a folder is often a backup of that folder, so it is read only when it is named.
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || strings.EqualFold(filepath.Ext(path), ".zip") {
			passedOver = append(passedOver, entry.Name())
		} else {
			paths = append(paths, path)
		}
	}
	return s.choose(folder, paths, passedOver)
}

// choose takes the recordings of the best kind among the files of a folder or an archive.
func (s *source) choose(folder string, paths, passedOver []string) ([]dataFile, error) {
	var all, chosen []dataFile
	best := isTrendLog
	for _, path := range paths {
		found, err := recognise(path)
		if errors.Is(err, errIsWeather) || errors.Is(err, sheet.ErrNotRecording) {
			passedOver = append(passedOver, filepath.Base(path))
			continue
		} else if err != nil {
			return nil, err
		}
		all, best = append(all, found...), min(best, found[0].kind)
	}
	for _, f := range all {
		if f.kind != best || f.kind == isTrendLog && errors.Is(trendlog.Probe(f.path, s.forTrendLogs), sheet.ErrNotRecording) {
			passedOver = append(passedOver, filepath.Base(f.path))
		} else {
			chosen = append(chosen, f)
		}
	}
	if len(chosen) == 0 {
		err := fmt.Errorf("%s: no file in this folder is a recording with a time column", folder)
		if len(all) > 0 {
			err = fmt.Errorf("%w\n%w", err, trendlog.Probe(all[0].path, s.forTrendLogs))
		}
		return nil, err
	}
	if len(passedOver) > 0 {
		s.notes = append(s.notes, fmt.Sprintf("Passed over in %s, as not %s: %s.", folder, best, words.List(passedOver)))
	}
	return chosen, nil
}

var errIsWeather = errors.New("this is a weather file: give it with " + option.Weather)

// recognise gives each table of a file that is a call log or an output. It takes any other file for a trend log,
// whose reader says why if it is not.
func recognise(path string) ([]dataFile, error) {
	raw, err := textfile.OpenBytes(path)
	if err != nil {
		return nil, err
	}
	isSQL := eplusout.Recognise(raw.Peek(16)) == eplusout.SQL
	raw.Close()
	if isSQL {
		return []dataFile{{path: path, kind: isOutput, format: eplusout.SQL}}, nil
	}
	const enoughRows = 25
	found, err := recogniseSheets(path, enoughRows)
	if len(found) > 0 && found[0].sheet.HasCells { // now read all of it
		found, err = recogniseSheets(path, math.MaxInt)
	}
	if len(found) == 0 && err == nil {
		found = []dataFile{{path: path, kind: isTrendLog}}
	}
	return found, err
}

func recogniseSheets(path string, maxRows int) (found []dataFile, err error) {
	sheets, err := sheet.All(path, maxRows)
	if err != nil {
		return nil, err
	}
	for _, s := range sheets {
		file, err := s.Open()
		if err != nil {
			return nil, err
		}
		head := recording.Head(file)
		file.Close()
		switch format := eplusout.Recognise(head); {
		case calllog.Recognise(head):
			found = append(found, dataFile{path: path, kind: isCallLog, sheet: s})
		case format != eplusout.NotAnOutput:
			found = append(found, dataFile{path: path, kind: isOutput, format: format, sheet: s})
		case bytes.HasPrefix(head, []byte("LOCATION,")) && bytes.Contains(head, []byte("\nDATA PERIODS,")):
			return nil, fmt.Errorf("%s: %w", path, errIsWeather)
		}
	}
	return found, nil
}
