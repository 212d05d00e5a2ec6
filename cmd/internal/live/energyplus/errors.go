package energyplus

import (
	"fmt"
	"strings"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/pattern"
)

const (
	maxSevere  = 3
	maxDetails = 8 // lines under one error
)

var errLine = pattern.Lazy(`^\s*\*\*\s*(Severe|Fatal|~~~)\s*\*\* ?(.*)`)

// SevereErrors gives the first severe errors of an eplusout.err and the fatal one, indented, or "" if there are none.
func SevereErrors(path string) string {
	file, err := textfile.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	var text strings.Builder
	severe, room := 0, 0
	for lines := textfile.NewLines(path, file); ; {
		line, err := lines.Next()
		if err != nil {
			break
		}
		switch parts := errLine().FindSubmatch(line); {
		case parts == nil:
			room = 0
		case string(parts[1]) == "~~~":
			if detail := strings.TrimSpace(string(parts[2])); room > 0 && detail != "" {
				fmt.Fprintf(&text, "\n    %s", detail)
				room--
			}
		default:
			isFatal := string(parts[1]) == "Fatal"
			room = 0
			if !isFatal {
				severe++
			}
			if isFatal || severe <= maxSevere {
				fmt.Fprintf(&text, "\n  %s: %s", parts[1], strings.TrimSpace(string(parts[2])))
				room = maxDetails
			}
		}
	}
	if severe > maxSevere {
		fmt.Fprintf(&text, "\n  and %s", words.Count(severe-maxSevere, "more severe error"))
	}
	return text.String()
}
