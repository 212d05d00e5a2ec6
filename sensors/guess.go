package sensors

import (
	"cmp"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/numeric/units"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/interp"
)

// leastLikeness is the share of words that two names need in common for a guess.
const leastLikeness = 0.34

// abbreviations gives the words that controls people shorten or interchange.
var abbreviations = func() map[string][]string {
	all := map[string][]string{}
	for meaning, spellings := range map[string]string{
		"temperature": "t temp tmp drybulb db", "outdoor": "outside out oa ambient site", "zone": "room space zn rm", "supply": "discharge sa da sup",
		"return": "ra ret", "mixed": "ma", "humidity": "rh hum", "setpoint": "sp stpt spt", "status": "sts stat run on", "pressure": "press dp",
		"occupancy": "occ occupied occupant", "speed": "spd", "damper": "dpr dmp", "valve": "vlv", "fan": "sf", "flow": "cfm airflow gpm",
		"outdoor temperature": "oat", "supply temperature": "sat dat", "return temperature": "rat", "mixed temperature": "mat",
		"zone temperature": "znt zat", "": "air mean value node system relative rate the of",
	} {
		for spelling := range strings.FieldsSeq(spellings) {
			all[spelling] = strings.Fields(meaning)
		}
	}
	return all
}()

var wordPattern = pattern.Lazy(`\p{Lu}?\p{Ll}+|\p{Lu}+|\d+`)

var capitalsThenWord = pattern.Lazy(`(\p{Lu})(\p{Lu}\p{Ll})`)

// meanings splits ZoneTemp, ZN-T and "Room Temperature" into the same words.
func meanings(name string) []string {
	var all []string
	for _, word := range wordPattern().FindAllString(capitalsThenWord().ReplaceAllString(name, "$1 $2"), -1) {
		word = strings.ToLower(word)
		if long, isShort := abbreviations[word]; isShort {
			all = append(all, long...)
		} else {
			all = append(all, word)
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func likeness(a, b []string) float64 {
	shared := 0
	for _, word := range a {
		if slices.Contains(b, word) || len(word) > 4 && words.Nearest(word, b) != "" {
			shared++
		}
	}
	return float64(shared) / float64(max(len(a)+len(b)-shared, 1))
}

// likeliest gives the column whose name is most like this one, or -1.
func (x *columnIndex) likeliest(name string) int {
	best, most, wanted := -1, leastLikeness, meanings(name)
	for i, c := range x.all {
		score := likeness(wanted, meanings(c.Name))
		if words.Nearest(name, []string{c.Name, c.Header}) != "" {
			score++
		}
		if score > most {
			best, most = i, score
		}
	}
	return best
}

// shortestName gives a name that finds this column alone, if it has one.
func (x *columnIndex) shortestName(column int) string {
	c := x.all[column]
	for _, name := range slices.Concat([]string{c.Name, c.Header}, c.Aliases) {
		if found, _ := x.find(name); len(found) == 1 && found[0] == column {
			return name
		}
	}
	return c.Header
}

// guessColumns pairs variables with unused columns, best pairs first. A variable with no likely column gets -1.
func (b *binder) guessColumns(variables []interp.Variable) []int {
	type pair struct {
		variable, column int
		score            float64
	}
	const mostCompared = 400_000
	var pairs []pair
	ofColumns := make([][]string, min(len(b.columns.all), mostCompared/len(variables)))
	for i := range ofColumns {
		ofColumns[i] = meanings(b.columns.all[i].Name)
	}
	for i, v := range variables {
		if v.Kind == interp.Internal {
			continue
		}
		ofName, ofAll := meanings(v.Name), meanings(v.Name+" "+v.Key+" "+v.Type)
		ofType, ofKey := meanings(v.Type), meanings(v.Name+" "+v.Key)
		for column, ofColumn := range ofColumns {
			overall := likeness(ofAll, ofColumn)
			best := max(overall, likeness(ofName, ofColumn), 0.9*likeness(ofType, ofColumn), 0.9*likeness(ofKey, ofColumn))
			score := best + 0.1*overall
			if score > leastLikeness+0.1 && !slices.Contains(b.selected, column) && b.unitSuits(v, column) {
				pairs = append(pairs, pair{i, column, score})
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return cmp.Compare(b.score, a.score) })
	guesses := slices.Repeat([]int{-1}, len(variables))
	for _, p := range pairs {
		if guesses[p.variable] < 0 && !slices.Contains(guesses, p.column) {
			guesses[p.variable] = p.column
		}
	}
	return guesses
}

func (b *binder) unitSuits(v interp.Variable, column int) bool {
	if b.source.kind == isOutput && !v.Bare { // another zone's temperature is like enough, and wrong
		return false
	}
	unit, known := units.Parse(b.columns.all[column].Unit)
	_, err := units.ForSensor(unit, v.Type)
	return !known || err == nil
}
