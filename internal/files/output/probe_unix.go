//go:build !windows

package output

import "os"

// probe fails if a file cannot be written.
func probe(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return file.Close()
}
