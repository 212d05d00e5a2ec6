// Package textfile reads files as people save them: gzipped or not, in any usual encoding, with any line ends.
package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync/atomic"

	"github.com/klauspost/compress/gzip"
)

const (
	readSize     = 64 << 10
	smallArchive = 256 << 10 // which may unpack to as much as one of this size
	maxRatio     = 250       // tables and traces pack less than 100 to one
)

// ErrBinary is the cause given when text was expected and the file holds something else.
var ErrBinary = errors.New("this is not a text file")

// File is an open input. Read gives its content, with errors that do not repeat its name.
type File struct {
	Path string

	*peeker
	release  func()
	progress func() float64
	size     int64
	isPlain  bool // its content is that of the file at Path, byte for byte
	read     atomic.Int64
}

// OpenBytes opens a file, or one inside a zip archive, and unpacks it if it is gzipped.
func OpenBytes(path string) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		if member, err := openMember(path); member != nil || err != nil {
			return member, err
		}
		return nil, Explain(path, err)
	}
	release := func() { _ = file.Close() } // nothing was written, so nothing can be lost
	var size int64
	if info, err := file.Stat(); err == nil && info.IsDir() {
		release()
		return nil, fmt.Errorf("%s: this is a folder, where a file is needed", path)
	} else if err == nil {
		size = info.Size()
	}
	return newFile(path, file, size, release)
}

// FromReader makes a File of text that is made on the way.
func FromReader(name string, text io.Reader, progress func() float64, release func()) *File {
	return &File{Path: name, peeker: &peeker{source: text}, progress: progress, release: release}
}

func newFile(path string, content io.Reader, size int64, release func()) (*File, error) {
	_, isOnDisk := content.(*os.File)
	f := &File{Path: path, size: size, release: release, isPlain: isOnDisk && size > 0}
	f.progress = func() float64 { return float64(min(f.read.Load(), size)) / float64(max(size, 1)) }
	f.peeker = &peeker{source: countingReader{content, &f.read}}
	if bytes.HasPrefix(f.Peek(2), []byte{0x1f, 0x8b}) {
		unpacked, err := gzip.NewReader(bufio.NewReaderSize(f.peeker, readSize))
		if err != nil {
			f.Close()
			return nil, fmt.Errorf("%s: %w", path, damagedGzip(err))
		}
		f.isPlain = false
		f.peeker = &peeker{source: &gzipReader{r: unpacked, packed: &f.read}}
	}
	return f, nil
}

// Open is OpenBytes for text, which it gives as UTF-8 without a byte-order mark.
func Open(path string) (*File, error) {
	f, err := OpenBytes(path)
	if err != nil {
		return nil, err
	}
	text, err := decoded(f.peeker)
	if err != nil {
		f.Close()
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	f.peeker = &peeker{source: text}
	return f, nil
}

// ReadAll gives the text of a file that unpacks to at most limit bytes.
func ReadAll(path string, limit int) (string, error) {
	f, err := Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close()
	var text strings.Builder
	text.Grow(int(min(f.size, int64(limit))))
	if _, err := io.Copy(&text, io.LimitReader(f, int64(limit)+1)); err != nil {
		return "", Explain(path, err)
	}
	if text.Len() > limit {
		return "", fmt.Errorf("%s: the file holds more than %d MB, which is the limit for its kind", path, limit>>20)
	}
	return text.String(), nil
}

// Progress is the share of the file read so far.
func (f *File) Progress() float64 { return f.progress() }

// Close releases the file.
func (f *File) Close() { f.release() }

// Explain words an error of the operating system about path for a user.
func Explain(path string, err error) error {
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	if errors.Is(err, fs.ErrNotExist) {
		err = fs.ErrNotExist
	} else if isInUse(err) {
		err = errInUse
	}
	return fmt.Errorf("%s: %w", path, err)
}

type countingReader struct {
	io.Reader
	read *atomic.Int64
}

func (c countingReader) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.read.Add(int64(n))
	return n, err
}

type gzipReader struct {
	r        *gzip.Reader
	packed   *atomic.Int64
	unpacked int64
}

func (g *gzipReader) Read(p []byte) (int, error) {
	n, err := g.r.Read(p)
	g.unpacked += int64(n)
	if g.unpacked > maxRatio*max(g.packed.Load(), smallArchive) {
		return 0, fmt.Errorf("the gzip file unpacks to more than %d times its size, which is the limit; unpack it first if it is sound", maxRatio)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		err = damagedGzip(err)
	}
	return n, err
}

func damagedGzip(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return errors.New("the gzip file is cut short; copy or download it again")
	}
	return fmt.Errorf("the gzip file is damaged (%w)", err)
}
