package textfile

import (
	"errors"
	"fmt"
	"io"
	"os"
)

// maxUnpacked keeps a small gzip file from filling the disk.
const maxUnpacked = 8 << 30

// Unpacked gives the path of a plain file with the content of path, for readers that seek or read
// twice. If path is packed or a pipe, that is a temporary copy, which remove deletes.
func Unpacked(path string) (plain string, remove func(), err error) {
	f, err := OpenBytes(path)
	if err != nil {
		return "", nil, err
	}
	defer f.Close()
	if f.isPlain {
		return path, func() {}, nil
	}
	copied, err := os.CreateTemp("", "erlrun-*")
	if err != nil {
		return "", nil, err
	}
	remove = func() { _ = os.Remove(copied.Name()) } // at worst it stays in the temporary folder
	n, err := io.Copy(copied, io.LimitReader(f, maxUnpacked+1))
	err = errors.Join(err, copied.Close())
	if err == nil && n > maxUnpacked {
		err = fmt.Errorf("it holds more than the limit of %d GB", maxUnpacked>>30)
	}
	if err != nil {
		remove()
		return "", nil, Explain(path, err)
	}
	return copied.Name(), remove, nil
}
