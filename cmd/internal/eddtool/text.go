package eddtool

import (
	"fmt"
	"strings"
	"time"

	"github.com/erlrun/erlrun/edd"
)

// target gives the variable that a statement sets, or "".
func target(text string) string {
	rest, isSet := strings.CutPrefix(text, "SET ")
	if !isSet {
		return ""
	}
	name, _, _ := strings.Cut(rest, "=")
	return strings.TrimSpace(name)
}

// variables gives the names that a statement sets or reads. It does not parse, since a trace may be of either dialect.
func variables(text string) (names []string) {
	if name := target(text); name != "" {
		names = append(names, name)
	}
	all := strings.FieldsFunc(text, func(c rune) bool { return strings.ContainsRune(" \t()+-*/^=<>&|", c) })
	if len(all) == 0 || all[0] == "RUN" {
		return nil
	}
	for _, word := range all[1:] {
		if !strings.ContainsAny(word[:1], "@.0123456789") {
			names = append(names, word)
		}
	}
	return names
}

func phase(l *edd.Line) string {
	switch {
	case l.Setup && l.Sizing:
		return "sizing setup"
	case l.Setup:
		return "setup"
	case l.Warmup && l.Sizing:
		return "sizing warmup"
	case l.Warmup:
		return "warmup"
	case l.Sizing:
		return "sizing"
	}
	return "run"
}

func hour(d time.Duration) string {
	return fmt.Sprintf("%02d:%02d", int(d.Hours()), int(d.Minutes())%60)
}

// when gives "07/17 08:00 - 08:15 (CHICAGO, warmup)".
func when(l *edd.Line) string {
	during := l.Environment
	if !isInPhase(l, "run") {
		during += ", " + phase(l)
	}
	return fmt.Sprintf("%02d/%02d %s - %s (%s)", l.Month, l.Day, hour(l.Start), hour(l.End), during)
}
