package host

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"
)

// IsTerminal reports whether a person is watching w.
func IsTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// Progress is a bar that appears on a terminal once a run has taken a while. It uses no escape
// codes, which older Windows consoles would print.
type Progress struct {
	w     io.Writer // nil if there is no bar
	due   time.Time
	shown bool
}

const barWidth = 40

// NewProgress makes a bar, which stays silent unless it is wanted and w is a terminal.
func NewProgress(w io.Writer, wanted bool) *Progress {
	if !wanted || !IsTerminal(w) {
		return &Progress{}
	}
	return &Progress{w: w, due: time.Now().Add(300 * time.Millisecond)}
}

// Show draws the share that is done, and leaves the cursor where a message would overwrite the bar.
func (p *Progress) Show(share float64) {
	if p.w == nil || time.Now().Before(p.due) {
		return
	}
	share = min(max(share, 0), 1)
	fmt.Fprintf(p.w, "[%-*s] %3.0f%%\r", barWidth, strings.Repeat("#", int(share*barWidth)), 100*share)
	p.due, p.shown = time.Now().Add(100*time.Millisecond), true
}

// Clear removes the bar.
func (p *Progress) Clear() {
	if p.shown {
		fmt.Fprintf(p.w, "%*s\r", barWidth+len("[] 100%"), "")
	}
}
