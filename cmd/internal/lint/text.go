package lint

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/erlrun/erlrun/internal/words"
)

// shownOfEachCode is how many findings of one code are shown in full, unless all are asked for.
const shownOfEachCode = 3

// WriteText writes a report for a person. Errors come first, and are never folded.
func (r Report) WriteText(w io.Writer, all bool) error {
	var b strings.Builder
	for _, severity := range []Severity{Error, Warning, Note} {
		var codes []string
		byCode := map[string][]Finding{}
		for _, f := range r.Findings {
			if f.Severity != severity {
				continue
			}
			byCode[f.Code] = append(byCode[f.Code], f)
			if len(byCode[f.Code]) == 1 {
				codes = append(codes, f.Code)
			}
			if all || severity == Error || len(byCode[f.Code]) <= maxShown(severity) {
				shown := *f.Error
				shown.Pos.File, shown.Pos.Line = "", 0
				fmt.Fprintf(&b, "%s: %s [%s]: %s\n\n", f.Pos, severity, f.Code, shown.Error())
			}
		}
		for _, code := range codes {
			folded := byCode[code][min(len(byCode[code]), maxShown(severity)):]
			if len(folded) > 0 && !all && severity != Error {
				fmt.Fprintf(&b, "%s [%s], at %s. --verbose shows them all.\n\n", words.Count(len(folded), "more "+string(severity)), code, places(folded))
			}
		}
	}
	c := r.Counts
	fmt.Fprintf(&b, "%s, %s and %s in %s, %s and %s of Erl.\n",
		words.Count(r.Count(Error), "error"), words.Count(r.Count(Warning), "warning"), words.Count(r.Count(Note), "note"),
		words.Count(c.Programs, "program"), words.Count(c.Subroutines, "subroutine"), words.Count(c.ErlLines, "line"))
	_, err := io.WriteString(w, b.String())
	return err
}

func maxShown(severity Severity) int {
	if severity == Note {
		return 1
	}
	return shownOfEachCode
}

func places(findings []Finding) string {
	var list []string
	for i, f := range findings {
		if i == 0 || f.Pos.File != findings[i-1].Pos.File {
			list = append(list, f.Pos.File+":"+strconv.Itoa(f.Pos.Line))
		} else if f.Pos.Line != findings[i-1].Pos.Line {
			list = append(list, strconv.Itoa(f.Pos.Line))
		}
	}
	return words.List(list)
}
