// Package output writes files so that nothing is lost: an output appears only when a command
// keeps it, and never in place of an input.
package output

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"

	"github.com/erlrun/erlrun/internal/files/textfile"
)

// ignoresCase is true where the usual file system does.
const ignoresCase = runtime.GOOS == "windows" || runtime.GOOS == "darwin"

// Files is the outputs of one command. The zero value has no inputs to protect.
type Files struct {
	Inputs []string
	// InPlace writes each output under its own name from the start.
	InPlace bool
	files   []*file
}

type file struct {
	*os.File
	name   string       // as the user gave it
	target string       // what Keep renames it to; "" for a device or a pipe, which is written directly
	packer *gzip.Writer // nil unless the name ends in .gz
}

func (f *file) isTemporary() bool { return f.target != "" && f.target != f.Name() }

func (f *file) Write(p []byte) (int, error) {
	n, err := f.File.Write(p)
	if err != nil {
		err = cannotWrite(f.name, err)
	}
	return n, err
}

// Create opens an output, which is packed if its name ends in .gz. An existing file stays as it is until Keep.
func (o *Files) Create(path string) (io.Writer, error) {
	info, err := os.Stat(path)
	exists := err == nil
	f := &file{name: path}
	switch {
	case exists && info.IsDir():
		return nil, fmt.Errorf("%s: this is a folder, where a file's name is needed", path)
	case slices.Contains([]string{".xlsx", ".xls"}, strings.ToLower(filepath.Ext(path))):
		return nil, fmt.Errorf("%s: erlrun writes no workbooks. Name a .csv file, which Excel opens", path)
	case exists && !info.Mode().IsRegular():
		f.File, err = os.OpenFile(path, os.O_WRONLY, 0)
	default:
		f.target = resolved(path)
		if err := o.checkIsFree(f, info); err != nil {
			return nil, err
		}
		if o.InPlace {
			f.File, err = os.Create(f.target)
		} else {
			f.File, err = createBeside(f.target, info)
		}
	}
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: cannot write this file, because its folder does not exist", path)
	} else if err != nil {
		return nil, cannotWrite(path, err)
	}
	o.files = append(o.files, f)
	if strings.EqualFold(filepath.Ext(path), ".gz") {
		f.packer = gzip.NewWriter(f)
		return f.packer, nil
	}
	return f, nil
}

func resolved(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	} else if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		path = filepath.Join(folder, filepath.Base(path))
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

func (o *Files) checkIsFree(f *file, existing fs.FileInfo) error {
	for _, input := range o.Inputs {
		if info, err := os.Stat(input); err == nil && existing != nil && os.SameFile(info, existing) {
			return fmt.Errorf("%s: this output would overwrite the input %s. Choose another name", f.name, input)
		}
	}
	for _, other := range o.files {
		if other.target == f.target || ignoresCase && strings.EqualFold(other.target, f.target) {
			return fmt.Errorf("%s: two outputs would go to this one file. Give each a name of its own", f.name)
		}
	}
	return nil
}

func createBeside(target string, existing fs.FileInfo) (*os.File, error) {
	mode := fs.FileMode(0o666)
	if existing != nil {
		// A read-only file, or one that Excel holds open, should refuse the run now and not at its end.
		if err := probe(target); err != nil {
			return nil, err
		}
		mode = existing.Mode().Perm()
	}
	return os.OpenFile(fmt.Sprintf("%s.%08x.part", target, rand.Uint32()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
}

// CheckReplaceable refuses an existing file that is read-only, or that another program holds open.
func CheckReplaceable(path string) error {
	if err := probe(path); err != nil {
		return cannotWrite(path, err)
	}
	return nil
}

// Keep puts every output in its place.
func (o *Files) Keep() error {
	var problems []error
	for _, f := range o.files {
		if f.packer != nil {
			if err := f.packer.Close(); err != nil {
				return err
			}
		}
		if err := f.Close(); err != nil {
			return cannotWrite(f.name, err)
		}
	}
	for _, f := range o.files {
		if !f.isTemporary() {
			continue
		}
		if err := os.Rename(f.Name(), f.target); err != nil {
			err = cmp.Or(probe(f.target), errors.Unwrap(err)) // of a file in use, Windows says only that access is denied
			problems = append(problems, fmt.Errorf("%w. The results are in %s", cannotWrite(f.name, err), f.Name()))
		}
	}
	o.files = nil
	return errors.Join(problems...)
}

// Discard removes whatever Keep has not kept.
func (o *Files) Discard() {
	for _, f := range o.files {
		_ = f.Close() // its content is being thrown away
		if f.isTemporary() {
			_ = os.Remove(f.Name())
		}
	}
	o.files = nil
}

func cannotWrite(name string, err error) error {
	return fmt.Errorf("cannot write %w", textfile.Explain(name, err))
}
