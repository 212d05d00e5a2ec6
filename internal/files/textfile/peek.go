package textfile

import (
	"bytes"
	"io"
	"slices"
)

// peeker can look ahead in a stream. Unlike a bufio.Reader, it copies nothing but what was looked at.
type peeker struct {
	source io.Reader
	ahead  []byte
	err    error // that came after those bytes
}

// Peek gives up to n of the next bytes without consuming them. Read reports any error.
func (p *peeker) Peek(n int) []byte {
	p.ahead = slices.Grow(p.ahead, max(n-len(p.ahead), 0))
	for len(p.ahead) < n && p.err == nil {
		var read int
		read, p.err = p.source.Read(p.ahead[len(p.ahead):n])
		p.ahead = p.ahead[:len(p.ahead)+read]
	}
	return p.ahead[:min(n, len(p.ahead))]
}

// PeekLines gives at least the next count lines, or as much of them as fits in 256 KB.
func (p *peeker) PeekLines(count int) []byte {
	const least, most = 16 << 10, 256 << 10
	for size := least; ; size *= 4 {
		head := p.Peek(size)
		if size >= most || len(head) < size || bytes.Count(head, []byte("\n")) >= count {
			return head
		}
	}
}

func (p *peeker) Read(into []byte) (int, error) {
	if len(p.ahead) > 0 {
		n := copy(into, p.ahead)
		p.ahead = p.ahead[n:]
		return n, nil
	}
	if p.err != nil {
		return 0, p.err
	}
	n, err := p.source.Read(into)
	p.err = err
	return n, err
}
