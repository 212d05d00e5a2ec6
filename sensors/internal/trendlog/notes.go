package trendlog

import (
	"fmt"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/words"
)

type place struct {
	file string
	line int
}

func (p place) String() string { return fmt.Sprintf("%s:%d", p.file, p.line) }

// tally counts something, and remembers where it was first.
type tally struct {
	count         int
	first, latest place
	example       string
}

func (t *tally) add(at place) { t.addExample(at, "") }

func (t *tally) addExample(at place, example string) {
	if t.count == 0 || at.line < t.first.line && at.file == t.first.file {
		t.first, t.example = at, example
	}
	t.count++
	t.latest = at
}

// addRow is add, but counts a row only once when it is called for several of its cells.
func (t *tally) addRow(at place) {
	if at != t.latest {
		t.add(at)
	}
}

func (t *tally) merge(other tally) {
	if t.count == 0 {
		*t = other
	} else {
		t.count += other.count
	}
}

// note appends a sentence such as "3 empty cells (first at a.csv:4): the value before was kept."
func (t *tally) note(notes []string, noun, detail, outcome string) []string {
	if t.count == 0 {
		return notes
	}
	where := "at " + t.first.String()
	if t.count > 1 {
		where = "first " + where
	}
	if t.example != "" {
		where += ", " + quote(t.example)
	}
	return append(notes, fmt.Sprintf("%s (%s): %s.", strings.TrimSpace(words.Count(t.count, noun)+" "+detail), where, outcome))
}

// quote shows a user's text, as much of it as suits a message.
func quote(text string) string {
	const longest = 60
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return fmt.Sprintf("%q", text)
}

// Notes gives sentences on what was guessed, skipped or filled in for the columns in use. They are complete after io.EOF.
func (s *Steps) Notes() []string {
	all := append(s.mergedPointsNotes(), s.log.notes...)
	var skipped skippedRows
	var disorder tally
	for _, f := range s.feeds {
		t := f.table
		all = append(append(all, t.notes...), f.notes...)
		for _, row := range t.preamble {
			if !strings.HasPrefix(strings.ToLower(row.cell(0)), "sep=") {
				skipped.text.add(place{t.source.Name, row.line})
			}
		}
		skipped.text.merge(t.skipped.text)
		skipped.badStamps.merge(t.skipped.badStamps)
		skipped.events.merge(t.skipped.events)
		if !t.isMostlyBackwards() && len(t.series) == 1 {
			disorder.merge(t.backwards)
		}
	}
	all = skipped.text.note(all, "line", "of titles, footers or other text", "skipped")
	all = skipped.badStamps.note(all, "row", "with no readable time stamp", "skipped")
	all = skipped.events.note(all, "row", "with an event or remark and no sample", "skipped")
	all = disorder.note(all, "row", "out of time order", "sorted")
	all = s.gaps.note(all, "gap", "in the stamps, of up to "+formatDuration(s.longestGap), "the last values were held")
	all = s.empty.note(all, "empty cell", "", "the value before was held")
	all = s.unreadable.note(all, "unreadable cell", "", "the value before was held")
	all = s.repeated.note(all, "repeated stamp", "", "the later value was used")
	all = s.clashing.note(all, "repeated stamp", "with another value", "the later value was used; check that the rows are not those of two points")
	all = s.unseen.note(all, "row", "after the last step", "not used")
	for _, in := range s.inputs {
		if in.startsLate {
			all = append(all, fmt.Sprintf("%s has no value before %s; that value stands in until then.", in.name, in.firstValue.place))
		}
		if in.endsEarly {
			all = append(all, fmt.Sprintf("%s ends at %s, before the recording does; its last value was held.", in.name, in.latest.place))
		}
	}
	seen := map[string]bool{}
	return slices.DeleteFunc(all, func(note string) bool {
		repeat := seen[note]
		seen[note] = true
		return repeat
	})
}
