package output

import (
	"cmp"
	"io"
)

// Background writes on another goroutine, so that the caller does not wait for the disk.
// An error shows in a later Write, or in Close.
type Background struct {
	full, empty chan chunk
	err         error
}

const chunks = 4

type chunk struct {
	data []byte
	err  error
}

// NewBackground wraps w. Close it at the end.
func NewBackground(w io.Writer) *Background {
	b := &Background{full: make(chan chunk, chunks), empty: make(chan chunk, chunks)}
	for range chunks {
		b.empty <- chunk{}
	}
	go func() {
		var err error
		for c := range b.full {
			if err == nil {
				_, err = w.Write(c.data)
			}
			b.empty <- chunk{c.data, err}
		}
	}()
	return b
}

func (b *Background) Write(p []byte) (int, error) {
	if b.err != nil {
		return 0, b.err
	}
	c := <-b.empty
	b.err = c.err
	if b.err != nil {
		return 0, b.err
	}
	b.full <- chunk{data: append(c.data[:0], p...)}
	return len(p), nil
}

// Err gives the error that a Write has met, if any.
func (b *Background) Err() error { return b.err }

// Flush waits until everything so far is written.
func (b *Background) Flush() error {
	var idle [chunks]chunk
	for i := range idle {
		idle[i] = <-b.empty
		b.err = cmp.Or(b.err, idle[i].err)
	}
	for _, c := range idle {
		b.empty <- c
	}
	return b.err
}

// Close waits until everything is written. It does not close the wrapped writer.
func (b *Background) Close() error {
	defer close(b.full)
	return b.Flush()
}
