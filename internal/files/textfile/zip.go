package textfile

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// MemberName gives a member's name with forward slashes, and with nothing that leads out of the archive.
func MemberName(member *zip.File) string {
	return path.Clean("/" + strings.ReplaceAll(member.Name, `\`, "/"))[1:]
}

// openMember opens a path such as logs.zip/ahu.csv. It gives nil if no part of the path is an archive with such a member.
func openMember(name string) (*File, error) {
	archivePath := filepath.Dir(name)
	for ; archivePath != filepath.Dir(archivePath); archivePath = filepath.Dir(archivePath) {
		if _, err := os.Stat(archivePath); err == nil {
			break
		}
	}
	archive, err := zip.OpenReader(archivePath)
	if err != nil {
		return nil, nil //nolint:nilerr // the caller reports that there is no such file
	}
	release := func() { _ = archive.Close() } // it was only read
	for _, member := range archive.File {
		if filepath.Join(archivePath, MemberName(member)) != filepath.Clean(name) {
			continue
		}
		content, err := openWithinLimit(member)
		if err != nil {
			release()
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		return newFile(name, content, int64(member.UncompressedSize64), release)
	}
	release()
	return nil, nil
}

// openWithinLimit can trust the sizes, since archive/zip refuses a member that outgrows its entry.
func openWithinLimit(member *zip.File) (io.Reader, error) {
	const encrypted = 1
	switch {
	case member.Flags&encrypted != 0:
		return nil, errors.New("the zip archive has a password; unpack it first")
	case member.UncompressedSize64/maxRatio > max(member.CompressedSize64, smallArchive):
		return nil, fmt.Errorf("it unpacks to more than %d times its size, which is the limit; unpack it first if it is sound", maxRatio)
	}
	content, err := member.Open()
	if err != nil {
		return nil, fmt.Errorf("the zip archive is damaged, or packed in a way that erlrun cannot read (%w); unpack it first", err)
	}
	return content, nil
}
