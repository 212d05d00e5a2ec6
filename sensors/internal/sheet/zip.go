package sheet

import (
	"archive/zip"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/files/textfile"
)

const (
	zipMark    = "PK\x03\x04"
	maxMembers = 5000
)

// Members gives the paths of the files in a zip archive, which textfile opens. It gives nil for a workbook or any other file.
func Members(archivePath string) (paths []string, err error) {
	archive, _ := zip.OpenReader(archivePath) // All says what is wrong with it
	if archive == nil {
		return nil, nil
	}
	defer archive.Close() //nolint:errcheck // only read
	if slices.ContainsFunc(archive.File, isWorkbookPart) {
		return nil, nil
	}
	if len(archive.File) > maxMembers {
		return nil, fmt.Errorf("%s: the zip archive holds more than %d files, which is the limit; unpack the ones that are needed", archivePath, maxMembers)
	}
	for _, member := range archive.File {
		name := textfile.MemberName(member)
		if !member.FileInfo().IsDir() && !strings.HasPrefix(name, "__MACOSX/") && !strings.HasPrefix(path.Base(name), ".") {
			paths = append(paths, filepath.Join(archivePath, name))
		}
	}
	if len(paths) == 0 {
		return nil, NotRecording(archivePath, "it is an empty zip archive")
	}
	return paths, nil
}
