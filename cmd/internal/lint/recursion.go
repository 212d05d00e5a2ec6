package lint

import (
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/words"
)

// recursion reports the RUN that closes each circle of calls.
func (c *checker) recursion() {
	placeInPath := make([]int, len(c.Routines)) // from 1; 0 before its visit, and -1 after
	var path []string
	var visit func(routine int)
	visit = func(routine int) {
		path = append(path, c.Routines[routine].Name.Text)
		placeInPath[routine] = len(path)
		for _, s := range c.Routines[routine].Statements {
			switch {
			case s.Keyword != syntax.Run:
			case placeInPath[s.Target.Ref] == 0:
				visit(s.Target.Ref)
			case placeInPath[s.Target.Ref] > 0:
				message := s.Target.Name + " RUNs itself"
				if through := path[placeInPath[s.Target.Ref]:]; len(through) > 0 {
					message += ", through " + words.List(through)
				}
				c.report(ems.Statement{Statement: s, Routine: routine}, s.Target.Start, "recursion", message+". Unless an IF ends that, EnergyPlus crashes",
					"To repeat something, use WHILE. If this is meant, make sure that a condition stops it.")
			}
		}
		path = path[:len(path)-1]
		placeInPath[routine] = -1
	}
	for routine := range c.Routines {
		if placeInPath[routine] == 0 {
			visit(routine)
		}
	}
}
