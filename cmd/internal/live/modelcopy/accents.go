package modelcopy

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/erlrun/erlrun/internal/files/textfile"
)

// WithPlainPaths gives a copy that names no file by a path outside ASCII. It puts each such file in the folder
// where the copy will lie. On Windows, EnergyPlus reads a model's paths in a code page that may lack their letters.
func (c *Copy) WithPlainPaths(folder string) (*Copy, error) {
	plain := c.Clone()
	names := map[string]string{} // many schedules can share one large file
	for _, o := range plain.objects {
		field, found := fileFields[strings.ToLower(o.Type)]
		path := o.Field(field)
		if !found || !strings.ContainsFunc(path, func(r rune) bool { return r > unicode.MaxASCII }) || !isFile(path) {
			continue
		}
		if names[path] == "" {
			name, err := copyInto(folder, path)
			if err != nil {
				return nil, err
			}
			names[path] = name
		}
		o.SetField(field, names[path])
	}
	return plain, nil
}

// copyInto names the new file for its content, so that no other can stand in for it in the working folder, where EnergyPlus looks first.
func copyInto(folder, path string) (name string, err error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return "", textfile.Explain(path, err)
	}
	name = fmt.Sprintf("erlrun-copy-%.8x%s", sha256.Sum256(content), filepath.Ext(path))
	copied := filepath.Join(folder, name)
	if err := os.WriteFile(copied, content, 0o666); err != nil {
		return "", fmt.Errorf("cannot write %w", textfile.Explain(copied, err))
	}
	return name, nil
}
