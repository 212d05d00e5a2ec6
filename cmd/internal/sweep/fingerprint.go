package sweep

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/erlrun/erlrun/internal/files/textfile"
)

// Fingerprint has a checksum of each thing that a row depends on, apart from its parameters. It is empty if that is unknown.
type Fingerprint []checksum

// A checksum's name is only for messages, so a file may move.
type checksum struct{ sum, name string }

// NewFingerprint reads the files. The settings are any text that differs when the measures or the flags do.
func NewFingerprint(settings string, paths []string) (Fingerprint, error) {
	sum := sha256.Sum256(fmt.Appendln(nil, settings, len(paths)))
	f := Fingerprint{{fmt.Sprintf("%x", sum), "a measure, a flag or the list of files"}}
	for _, path := range paths {
		if path == "" {
			continue
		}
		if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
			return nil, nil // a pipe can be read only once
		}
		sum, err := sumOfFile(path)
		if err != nil {
			return nil, err
		}
		f = append(f, checksum{sum, path})
	}
	return f, nil
}

func sumOfFile(path string) (string, error) {
	file, err := textfile.OpenBytes(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	return fmt.Sprintf("%x", hash.Sum(nil)), nil
}

// String gives a line for each checksum, which ParseFingerprint reads.
func (f Fingerprint) String() string {
	var text strings.Builder
	for _, c := range f {
		fmt.Fprintln(&text, c.sum, c.name)
	}
	return text.String()
}

// ParseFingerprint takes any text. One that is damaged matches no sweep.
func ParseFingerprint(text string) (f Fingerprint) {
	for line := range strings.Lines(text) {
		sum, name, _ := strings.Cut(strings.TrimSpace(line), " ")
		f = append(f, checksum{sum, name})
	}
	return f
}

// Changed names the first thing that is not as it was, or gives "".
func (f Fingerprint) Changed(earlier Fingerprint) string {
	for i, c := range f {
		if i >= len(earlier) || c.sum != earlier[i].sum {
			return c.name
		}
	}
	return ""
}
