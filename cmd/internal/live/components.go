package live

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/live/modelcopy"
	"github.com/erlrun/erlrun/interp"
)

// The API has no callback beside the programs of a user-defined component: its callback replaces them, and is
// not called in the set-up, which changes the results. But it has one for warnings. So each such
// manager first runs a program of ours, which gives the manager's number to a global and calls @WarnEp.
const (
	announcer     = "erlrun_calling_manager"
	announcement  = "erlrun_announce_"
	announcedCode = "987654321"
)

// announceManagers gives the names of those managers. Each also runs the programs in after, when its own are done.
func (s *Study) announceManagers(after ...string) (names []string) {
	for _, manager := range s.copy.All(modelcopy.Manager) {
		if !strings.EqualFold(manager.Field(1), interp.UserDefinedComponentModel.String()) {
			continue
		}
		names = append(names, manager.Field(0))
		program := fmt.Sprint(announcement, len(names))
		s.copy.Add(modelcopy.Program, program, "IF "+isListening, fmt.Sprintf("SET %s = %d", announcer, len(names)),
			"SET "+announcer+" = @WarnEp "+announcedCode, "SET "+announcer+" = 0", "ENDIF")
		manager.Fields = slices.Concat(manager.Fields[:2], []string{program}, manager.Fields[2:], after)
	}
	if len(names) > 0 {
		s.addGlobals(announcer)
	}
	return names
}

// removeAnnouncements takes them out of EnergyPlus's trace and its list of warnings, where each has a second line with its time.
func removeAnnouncements(dir string) error {
	followsOne := false
	return errors.Join(
		removeLines(filepath.Join(dir, "eplusout.edd"), func(line string) bool { return strings.HasPrefix(line, strings.ToUpper(announcement)) }),
		removeLines(filepath.Join(dir, "eplusout.err"), func(line string) bool {
			isSecond := followsOne
			followsOne = strings.Contains(line, "error code = "+announcedCode)
			return followsOne || isSecond
		}))
}

func removeLines(path string, isUnwanted func(line string) bool) error {
	in, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	file, err := os.Create(path + ".part")
	if err != nil {
		return errors.Join(err, in.Close())
	}
	lines, out := bufio.NewReader(in), bufio.NewWriter(file)
	for line := ""; err == nil; {
		line, err = lines.ReadString('\n')
		if !isUnwanted(line) {
			_, _ = out.WriteString(line) // the buffer keeps its error
		}
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	if err := cmp.Or(err, out.Flush(), file.Close(), in.Close()); err != nil {
		return errors.Join(err, os.Remove(file.Name()))
	}
	return os.Rename(file.Name(), path)
}
