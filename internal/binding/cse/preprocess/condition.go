package preprocess

import (
	"strings"

	"github.com/erlrun/erlrun/internal/words"
)

// section is an #if that has not reached its #endif.
type section struct {
	opening token
	active  bool // the lines here are read
	settled bool // no later branch can be taken
	hadElse bool
}

type sections []section

func (s sections) active() bool { return len(s) == 0 || s[len(s)-1].active }

// branch handles #if, #ifdef, #ifndef, #elif, #else and #endif.
func (p *preprocessor) branch(open sections, directive token, rest []token) (sections, error) {
	name := directive.key()
	if strings.HasPrefix(name, "if") {
		open = append(open, section{opening: directive, settled: !open.active()})
	}
	if len(open) == 0 {
		return nil, directive.error("syntax", "this #"+name+" has no #if before it", "")
	}
	if name == "endif" {
		return open[:len(open)-1], nil
	}
	s := &open[len(open)-1]
	if s.hadElse {
		return nil, directive.error("syntax", "this #"+name+" comes after the #else", "")
	}
	s.hadElse = name == "else"
	s.active = false
	if s.hadElse && len(trim(rest)) > 0 {
		return nil, directive.error("syntax", "nothing may follow #else on its line", "For a further condition, write #elif.")
	}
	if s.settled {
		return open, nil
	}
	var err error
	switch name {
	case "else":
		s.active = true
	case "if", "elif":
		s.active, err = p.holds(directive, rest)
	default:
		var macro token
		macro, err = onlyName(directive, rest)
		s.active = (p.macroNamed(macro) != nil) == (name == "ifdef")
	}
	s.settled = s.active
	return open, err
}

func (p *preprocessor) holds(directive token, condition []token) (bool, error) {
	condition, err := p.replaceDefined(condition)
	if err != nil {
		return false, err
	}
	condition, err = p.expand(condition, 0)
	if err != nil {
		return false, err
	}
	for _, t := range condition {
		if t.kind == word {
			fix := words.DidYouMean(t.text, p.macroNames())
			if fix == "" {
				fix = "#if is settled before the run, from whole numbers and macros. To ask whether a macro exists, use #ifdef."
			}
			return false, t.error("unknown-name", t.text+" is not a macro that has a value here", fix)
		}
	}
	if err := p.addWork(directive.place, conditionCost*(len(condition)+5)); err != nil {
		return false, err
	}
	return p.isTrue(newText(condition, directive.place))
}

// replaceDefined puts 1 or 0 for each "defined(NAME)" or "defined NAME".
func (p *preprocessor) replaceDefined(tokens []token) ([]token, error) {
	var out []token
	for len(tokens) > 0 {
		t := tokens[0]
		tokens = tokens[1:]
		if t.key() == "defined" {
			var name token
			closing := token{text: ")"}
			name, tokens = first(tokens)
			if name.text == "(" {
				name, tokens = first(tokens)
				closing, tokens = first(tokens)
			}
			if name.kind != word || closing.text != ")" {
				return nil, t.error("syntax", "defined needs the name of a macro", "Write defined(NAME).")
			}
			t.text, t.kind = "0", number
			if p.macroNamed(name) != nil {
				t.text = "1"
			}
		}
		out = append(out, t)
	}
	return out, nil
}
