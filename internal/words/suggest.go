package words

import "strings"

// longestName bounds the work spent on text that is no name at all.
const longestName = 120

// Nearest gives the candidate that is fewest slips away from name, ignoring case, or "" if none is close.
func Nearest(name string, candidates []string) string {
	name = strings.ToUpper(name)
	if len(name) > longestName {
		return ""
	}
	best, fewest := "", min(len(name)/3, 3)+1
	for _, candidate := range candidates {
		if max(len(candidate)-len(name), len(name)-len(candidate)) >= fewest {
			continue
		}
		if n := slips(name, strings.ToUpper(candidate)); n > 0 && n < fewest {
			best, fewest = candidate, n
		}
	}
	return best
}

// IsOneSlipFromAny is a stricter test than Nearest, for where a wrong guess would raise a false alarm.
func IsOneSlipFromAny(name string, candidates []string) bool {
	nearest := Nearest(name, candidates)
	return nearest != "" && slips(strings.ToUpper(name), strings.ToUpper(nearest)) == 1
}

// DidYouMean is Nearest as a sentence, or "".
func DidYouMean(name string, candidates []string) string {
	if nearest := Nearest(name, candidates); nearest != "" {
		return "Did you mean " + nearest + "?"
	}
	return ""
}

// slips counts the letters added, dropped, changed or swapped with a neighbour.
func slips(a, b string) int {
	n := len(b) + 1
	rows := make([]int, 3*n)
	older, previous, current := rows[:n], rows[n:2*n], rows[2*n:]
	for j := range previous {
		previous[j] = j
	}
	for i := 1; i <= len(a); i++ {
		current[0] = i
		for j := 1; j <= len(b); j++ {
			changed := 1
			if a[i-1] == b[j-1] {
				changed = 0
			}
			current[j] = min(previous[j]+1, current[j-1]+1, previous[j-1]+changed)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				current[j] = min(current[j], older[j-2]+1)
			}
		}
		older, previous, current = previous, current, older
	}
	return previous[len(b)]
}
