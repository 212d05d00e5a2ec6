package names

import (
	"slices"
	"strings"
	"unicode"

	"github.com/erlrun/erlrun/internal/words"
)

// suggest names the candidate that the field misspells, if any. It is sure only of a small slip that fits no other.
func (p *Problem) suggest(candidates []string) {
	text := p.Field.Text
	bare := letters(withoutUnit(text))
	if i := slices.IndexFunc(candidates, func(c string) bool { return letters(c) == bare }); i >= 0 {
		p.Fix, p.Replacement = "Did you mean "+candidates[i]+"?", candidates[i]
		return
	}
	nearest := words.Nearest(text, candidates)
	if nearest == "" {
		return
	}
	p.Fix = "Did you mean " + nearest + "?"
	others := slices.DeleteFunc(slices.Clone(candidates), func(c string) bool { return strings.EqualFold(c, nearest) })
	if words.IsOneSlipFromAny(text, others) {
		p.Fix = "Did you mean " + nearest + " or " + words.Nearest(text, others) + "?"
	} else if words.IsOneSlipFromAny(text, []string{nearest}) {
		p.Replacement = nearest
	}
}

func letters(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToUpper(r)
		}
		return -1
	}, text)
}

// closest names the candidate that shares the most words with name, if that is most of them.
func closest(name string, candidates []string) string {
	const everyday = 4 // letters that count, so that Electric is Electricity and Temp is Temperature
	stems := func(text string) []string {
		all := strings.Fields(strings.ToUpper(strings.ReplaceAll(text, ":", " ")))
		for i, word := range all {
			all[i] = strings.Replace(word[:min(len(word), everyday)], "POWE", "RATE", 1)
		}
		return all
	}
	wanted := stems(name)
	best, most := "", 0.5
	for _, candidate := range candidates {
		has := stems(candidate)
		shared := 0
		for _, stem := range wanted {
			if slices.Contains(has, stem) {
				shared++
			}
		}
		if share := 2 * float64(shared) / float64(len(wanted)+len(has)); share > most {
			best, most = candidate, share
		}
	}
	if best == "" {
		return ""
	}
	return "The nearest is " + best + "."
}

func containsFold(list []string, text string) bool {
	return slices.ContainsFunc(list, func(item string) bool { return strings.EqualFold(item, text) })
}
