package textfile

import (
	"bytes"
	"io"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// decoded recognises the encoding from the first bytes, and gives UTF-8.
func decoded(r *peeker) (io.Reader, error) {
	head := r.Peek(1024)
	switch size, isBigEndian := CodeUnit(head); {
	case size == 4:
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder().Reader(r), nil
	case size == 2 && isBigEndian:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(r), nil
	case size == 2:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(r), nil
	case looksBinary(head):
		return nil, ErrBinary
	case bytes.HasPrefix(head, []byte("\ufeff")):
		r.ahead = r.ahead[len("\ufeff"):]
	}
	return &utf8Repairer{source: r}, nil
}

// CodeUnit tells from the start of a text how many bytes an ASCII character takes, and in which order.
func CodeUnit(head []byte) (size int, isBigEndian bool) {
	head = head[:min(len(head), 1024)]
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return 4, head[0] == 0
	case starts("\xff\xfe"), zeroEveryOther(head, 1):
		return 2, false
	case starts("\xfe\xff"), zeroEveryOther(head, 0):
		return 2, true
	}
	return 1, false
}

// zeroEveryOther recognises Latin text in UTF-16 that has no byte-order mark.
func zeroEveryOther(head []byte, offset int) bool {
	latin := 0
	for i := 0; i+1 < len(head); i += 2 {
		if head[i+offset] == 0 && head[i+1-offset] >= '\t' {
			latin++
		}
	}
	return latin > 1 && latin*10 >= len(head)/2*9
}

func looksBinary(head []byte) bool {
	controls := 0
	for _, c := range head {
		if c == 0 {
			return true
		}
		if c < '\t' || c > '\r' && c < ' ' {
			controls++
		}
	}
	return controls > 2 && controls*20 > len(head)
}

// utf8Repairer passes UTF-8 through untouched, and reads any other byte as Windows-1252.
// Deciding byte by byte needs no second pass, and copes with files that several editors have saved.
type utf8Repairer struct {
	source   io.Reader
	held     []byte    // the start of a character that the last Read ended in
	repaired io.Reader // takes over at the first byte that is not UTF-8
}

func (u *utf8Repairer) Read(p []byte) (int, error) {
	if u.repaired != nil {
		return u.repaired.Read(p)
	}
	held := copy(p, u.held)
	n, err := u.source.Read(p[held:])
	chunk := p[:held+n]
	if len(chunk) == 0 {
		return 0, err
	}
	for cut := 0; cut < utf8.UTFMax && cut < len(chunk); cut++ {
		if whole := len(chunk) - cut; utf8.Valid(chunk[:whole]) {
			u.held = slices.Concat(chunk[whole:], u.held[held:])
			return whole, nil // an error comes again at the next Read
		}
	}
	unread := bytes.NewReader(slices.Concat(chunk, u.held[held:]))
	u.repaired = transform.NewReader(io.MultiReader(unread, u.source), legacyBytes{})
	return u.repaired.Read(p)
}

type legacyBytes struct{ transform.NopResetter }

func (legacyBytes) Transform(dst, src []byte, atEOF bool) (written, consumed int, err error) {
	for consumed < len(src) {
		r, size := utf8.DecodeRune(src[consumed:])
		if r == utf8.RuneError && size == 1 {
			if !atEOF && !utf8.FullRune(src[consumed:]) {
				return written, consumed, transform.ErrShortSrc
			}
			r = charmap.Windows1252.DecodeByte(src[consumed])
		}
		if written+utf8.RuneLen(r) > len(dst) {
			return written, consumed, transform.ErrShortDst
		}
		written += utf8.EncodeRune(dst[written:], r)
		consumed += size
	}
	return written, consumed, nil
}
