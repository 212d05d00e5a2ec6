package stamps

import (
	"bytes"

	"github.com/erlrun/erlrun/internal/words/pattern"
)

var (
	intervalJoint = pattern.Lazy(`(?i)\pZ(to|until|bis|tot|à|-)\pZ|[–—~]|/\d{4}-`)
	halfDay       = pattern.Lazy(`(?i)[\d ][ap]\.?m\b`)
)

// Start gives the first half of an interval such as "2024-01-15 13:00 to 2024-01-15 14:00".
// It declines "11:00 - 12:00 PM", whose first half does not stand alone.
func Start(text []byte) (start []byte, ok bool) {
	joints := intervalJoint().FindAllIndex(text, -1)
	if len(joints) == 0 {
		return nil, false
	}
	at := joints[len(joints)/2][0] // the middle one, as each half may have " - " between its date and its time
	start, end := text[:at], text[at:]
	return start, bytes.ContainsAny(end, "0123456789") && halfDay().Match(start) == halfDay().Match(end)
}
