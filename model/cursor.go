package model

// cursor is a place in a text that only moves forwards.
type cursor struct {
	text string
	at   int
	pos  Position
}

func newCursor(file, text string) cursor {
	return cursor{text: text, pos: Position{File: file, Line: 1, Column: 1}}
}

func (s *cursor) advance(n int) {
	for _, c := range []byte(s.text[s.at : s.at+n]) {
		switch {
		case c == '\n':
			s.pos.Line++
			s.pos.Column = 1
		case c&0xc0 != 0x80: // not the tail of a character
			s.pos.Column++
		}
	}
	s.at += n
}
