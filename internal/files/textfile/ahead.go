package textfile

import "context"

const (
	blockCount = 8
	blockSize  = 128 << 10
)

// ahead is lines that another goroutine has found. They are handed over in the memory that they were read into.
type ahead struct {
	full, empty chan *block
	finder      Lines // that goroutine's, until it closes full

	_     [128]byte // so that the two cores do not share a cache line
	block *block
	next  int // among its lines
}

type block struct {
	text  []byte
	lines []foundLine
}

type foundLine struct {
	text     []byte
	hasQuote bool
}

// ReadAhead has another goroutine read, unpack, decode and divide the rest of a large file, while this one parses its lines.
// A pipe has no size and is left alone, since Close would wait for its writer.
func (f *File) ReadAhead(lines *Lines) {
	if f.size < blockCount*blockSize {
		return
	}
	a := &ahead{full: make(chan *block, blockCount), empty: make(chan *block, blockCount), finder: *lines, block: &block{}}
	for range blockCount - 1 {
		a.empty <- &block{}
	}
	lines.ahead, lines.err = a, nil
	ctx, stop := context.WithCancel(context.Background())
	go a.find(ctx)
	release := f.release
	f.release = func() {
		stop()
		for range a.full { // waits for the goroutine to end
		}
		release()
	}
}

func (a *ahead) find(ctx context.Context) {
	defer close(a.full)
	for a.finder.err == nil {
		select {
		case <-ctx.Done():
			return
		case b := <-a.empty:
			b.fill(&a.finder)
			a.full <- b
		}
	}
}

// fill takes at least one line, unless there is no more to read.
func (b *block) fill(l *Lines) {
	if b.text == nil {
		b.text = make([]byte, 0, blockSize)
	}
	l.moveTo(b.text)
	b.lines = b.lines[:0]
	for len(b.lines) == 0 && l.err == nil {
		l.read()
		for l.err == nil && cap(l.text)-len(l.text) >= readSize { // an unpacker gives little at a time
			l.read()
		}
		for text, ok := l.buffered(); ok; text, ok = l.buffered() {
			b.lines = append(b.lines, foundLine{text, l.hasQuote()})
		}
	}
	b.text = l.text
}

// nextBlock gives l back its own reading once the goroutine has met the end or an error.
func (a *ahead) nextBlock(l *Lines) {
	a.empty <- a.block
	b, isOpen := <-a.full
	if !isOpen {
		*l = a.finder
	}
	a.block, a.next = b, 0
}
