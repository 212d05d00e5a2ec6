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
	wanted := appendStems(nil, name)
	var has []stem
	best, most := "", 0.5
	for _, candidate := range candidates {
		has = appendStems(has[:0], candidate)
		shared := 0
		for _, word := range wanted {
			if slices.Contains(has, word) {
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

// stem is the start of a word in capitals, so that Electric is Electricity and Temp is Temperature.
type stem [4]byte

// appendStems makes no strings, since an editor has it go through the whole table at each keystroke.
func appendStems(all []stem, text string) []stem {
	var word stem
	length := 0
	for i := range len(text) + 1 {
		switch {
		case i < len(text) && text[i] > ' ' && text[i] != ':':
			if length < len(word) {
				word[length] = byte(unicode.ToUpper(rune(text[i])))
				length++
			}
		case length > 0:
			if string(word[:]) == "POWE" {
				copy(word[:], "RATE")
			}
			all, word, length = append(all, word), stem{}, 0
		}
	}
	return all
}

func containsFold(list []string, text string) bool {
	return slices.ContainsFunc(list, func(item string) bool { return strings.EqualFold(item, text) })
}
