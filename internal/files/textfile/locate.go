package textfile

import (
	"os"
	"path/filepath"
	"strings"
)

// Locate finds a file that a model names. As EnergyPlus does, it looks from the working folder and then from the
// model's. Last, it looks for a file that has moved with the model. If there is none, it gives the place to complain of.
func Locate(name, modelPath string) string {
	path, folder := filepath.FromSlash(strings.ReplaceAll(name, `\`, "/")), filepath.Dir(modelPath)
	fromModel := path
	if !filepath.IsAbs(path) {
		fromModel = filepath.Join(folder, path)
	}
	for _, place := range []string{path, fromModel, filepath.Join(folder, filepath.Base(path))} {
		if info, err := os.Stat(place); err == nil && !info.IsDir() {
			return place
		}
	}
	return fromModel
}
