package indent

import (
	"bytes"
	"strings"

	"github.com/erlrun/erlrun/internal/files/textfile"
)

// Apply makes the changes in a file's own bytes. It never decodes them, so every encoding and line end stays as it is.
func Apply(raw []byte, changes []Change) []byte {
	size, isBigEndian := textfile.CodeUnit(raw)
	encode := func(ascii string) (encoded []byte) {
		for _, c := range []byte(ascii) {
			unit := make([]byte, size)
			if isBigEndian {
				unit[size-1] = c
			} else {
				unit[0] = c
			}
			encoded = append(encoded, unit...)
		}
		return encoded
	}
	cr, lf := encode("\r"), encode("\n")
	at := 0
	for _, mark := range []string{"\ufeff", "\xff\xfe", "\xfe\xff", "\x00\x00\xfe\xff"} {
		if strings.HasPrefix(string(raw[:min(len(raw), 4)]), mark) {
			at = max(len(mark), size)
		}
	}
	var result []byte
	copied, line := 0, 1
	for _, change := range changes {
		for ; line < change.Line && at < len(raw); at += size {
			if bytes.HasPrefix(raw[at:], lf) || bytes.HasPrefix(raw[at:], cr) && !bytes.HasPrefix(raw[at+size:], lf) {
				line++
			}
		}
		result = append(append(result, raw[copied:at]...), encode(change.New)...)
		copied = at + size*len(change.Old)
	}
	return append(result, raw[copied:]...)
}
