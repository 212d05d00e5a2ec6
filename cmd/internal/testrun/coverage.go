package testrun

import (
	"fmt"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/words"
)

const gapsShown = 8

// gap is a line that never ran, or a way that one never went.
type gap struct {
	ems.Statement
	never    string
	followed int // by so many more lines that never ran
}

// coverage describes how much of the model ran.
func (s *subject) coverage(verbose bool) string {
	var lines, linesRun, branches, branchesTaken int
	var gaps []gap
	unit, inGap := s.counter.Unit, false
	for i, statement := range unit.Statements {
		line := s.counter.Lines[i]
		if !line.Counted {
			continue
		}
		lines++
		if line.IsBranch {
			branches += 2
		}
		switch {
		case line.Runs > 0:
			linesRun++
		case inGap && !verbose && gaps[len(gaps)-1].Routine == statement.Routine:
			gaps[len(gaps)-1].followed++
		default:
			gaps = append(gaps, gap{Statement: statement, never: "ran"})
		}
		inGap = line.Runs == 0
		if inGap || !line.IsBranch {
			continue
		}
		if always := s.counter.Always(statement.Statement); always == "" {
			branchesTaken += 2
		} else {
			branchesTaken++
			gaps = append(gaps, gap{Statement: statement, never: map[string]string{"true": "false", "false": "true"}[always]})
		}
	}
	var b strings.Builder
	fmt.Fprintf(&b, "Coverage of %s: lines %s, branches %s\n", strings.Join(s.paths, ", "), share(linesRun, lines), share(branchesTaken, branches))
	for i, g := range gaps {
		if i == gapsShown && !verbose {
			fmt.Fprintf(&b, "  ... and %d more. --verbose shows them all\n", len(gaps)-i)
			break
		}
		fmt.Fprintf(&b, "  %s: in %s: never %s: %s", lineOf(g.Pos), unit.Routines[g.Routine].Name.Text, g.never, g.Text)
		if g.followed > 0 {
			fmt.Fprintf(&b, " (and %s after it)", words.Count(g.followed, "line"))
		}
		b.WriteByte('\n')
	}
	return b.String()
}

// share rounds down, so that only all is 100%.
func share(part, whole int) string {
	if whole == 0 {
		return "none"
	}
	return fmt.Sprintf("%d of %d (%d%%)", part, whole, 100*part/whole)
}
