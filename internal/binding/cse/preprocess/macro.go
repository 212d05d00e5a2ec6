package preprocess

import (
	"fmt"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/words"
)

type macro struct {
	name       string
	parameters map[string]int // nil if the macro is used without brackets
	body       []token
	definition string // with its spacing evened out, for comparing
}

// define reads what follows the name in a #define.
func (p *preprocessor) define(name token, rest []token, mayReplace bool) error {
	m := &macro{name: name.text}
	if len(rest) > 0 && rest[0].text == "(" {
		end := slices.IndexFunc(rest, func(t token) bool { return t.text == ")" })
		if end < 0 {
			return rest[0].error("syntax", "this bracket is never closed", "")
		}
		m.parameters = map[string]int{}
		list := strings.ToLower(join(trim(rest[1:end])))
		for parameter := range strings.SplitSeq(list, ",") {
			if list == "" {
				break
			}
			parameter = strings.TrimSpace(parameter)
			if _, repeated := m.parameters[parameter]; repeated || !isName(parameter) {
				return rest[0].error("syntax", "a macro's parameters must be different names, with commas between them",
					"If the bracket belongs to the macro's text, put a space before it.")
			}
			m.parameters[parameter] = len(m.parameters)
		}
		m.definition = strings.ReplaceAll(list, " ", "") + "\n"
		rest = rest[end+1:]
	}
	m.body = slices.CompactFunc(slices.Clone(trim(rest)), func(a, b token) bool { return a.isSpace() && b.isSpace() })
	m.definition += join(m.body)
	if old := p.macros[name.key()]; old != nil && !mayReplace && old.definition != m.definition {
		return name.error("syntax", "macro "+name.text+" is already defined with different text", "Use #redefine, or #undef it first.")
	}
	p.macros[name.key()] = m
	return nil
}

func isName(s string) bool { return s != "" && !isDigit(s[0]) && span(s, isWordPart) == len(s) }

// pending is the tokens still to be scanned, last first, so that a macro's text is cheap to put in front.
type pending []token

func (s *pending) push(tokens []token) {
	for _, t := range slices.Backward(tokens) {
		*s = append(*s, t)
	}
}

func (s *pending) pop() token {
	t := (*s)[len(*s)-1]
	*s = (*s)[:len(*s)-1]
	return t
}

// popBracket takes an opening bracket, if that is what comes after any spaces.
func (s *pending) popBracket() bool {
	for i, t := range slices.Backward(*s) {
		if t.text == "(" {
			*s = (*s)[:i]
			return true
		}
		if !t.isSpace() {
			break
		}
	}
	return false
}

// expand replaces macros. The depth counts the calls whose arguments are being expanded.
func (p *preprocessor) expand(tokens []token, depth int) ([]token, error) {
	if !slices.ContainsFunc(tokens, func(t token) bool { return p.macroNamed(t) != nil }) {
		return tokens, nil
	}
	var out []token
	var input pending
	input.push(tokens)
	for len(input) > 0 {
		t := input.pop()
		m := p.macroNamed(t)
		if m == nil || m.parameters != nil && !input.popBracket() {
			out = append(out, t)
			continue
		}
		use, err := m.callAt(t.place, depth)
		if err != nil {
			return nil, err
		}
		arguments, err := p.arguments(use, &input, depth)
		if err != nil {
			return nil, err
		}
		for _, part := range slices.Backward(m.body) {
			part.call = use
			replacement := []token{part}
			if i, isParameter := m.parameters[part.key()]; isParameter {
				replacement = arguments[i]
			}
			if err := p.addWork(t.place, len(part.text)+size(replacement)); err != nil {
				return nil, err
			}
			input.push(replacement)
		}
	}
	return out, nil
}

func (p *preprocessor) macroNamed(t token) *macro {
	if t.kind != word {
		return nil
	}
	return p.macros[t.key()]
}

func (m *macro) callAt(at place, depth int) (*call, error) {
	use := &call{macro: m, at: at}
	if at.call != nil {
		use.depth = at.call.depth + 1
	}
	if use.depth+depth >= maxMacroDepth {
		return nil, at.error("limit", fmt.Sprintf("macros are nested more than %d deep", maxMacroDepth), "")
	}
	for outer := at.call; outer != nil; outer = outer.at.call {
		if outer.macro == m {
			return nil, at.error("recursion", "macro "+m.name+" uses itself, so it would never end", "")
		}
	}
	return use, nil
}

// arguments takes a call's arguments up to its closing bracket, and expands them.
func (p *preprocessor) arguments(use *call, input *pending, depth int) ([][]token, error) {
	m := use.macro
	if m.parameters == nil {
		return nil, nil
	}
	var arguments [][]token
	var argument []token
	for open := 1; open > 0; {
		if len(*input) == 0 {
			return nil, use.at.error("syntax", "the bracket after macro "+m.name+" is never closed", "")
		}
		t := input.pop()
		if err := p.addWork(use.at, len(t.text)); err != nil {
			return nil, err
		}
		switch {
		case t.text == "(" || t.text == "[":
			open++
		case t.text == ")" || t.text == "]" && open > 1:
			open--
		}
		if open > 1 || open == 1 && t.text != "," {
			argument = append(argument, t)
			continue
		}
		expanded, err := p.expand(trim(argument), depth+1)
		if err != nil {
			return nil, err
		}
		isEmptyCall := open == 0 && len(expanded)+len(arguments)+len(m.parameters) == 0
		if !isEmptyCall {
			arguments = append(arguments, expanded)
			argument = nil
		}
	}
	if len(arguments) != len(m.parameters) {
		return nil, use.at.error("syntax", fmt.Sprintf("macro %s takes %s, not %d", m.name, words.Count(len(m.parameters), "argument"), len(arguments)), "")
	}
	return arguments, nil
}

func size(tokens []token) int {
	n := 0
	for _, t := range tokens {
		n += len(t.text)
	}
	return n
}

func (p *preprocessor) macroNames() []string {
	var names []string
	for _, m := range p.macros {
		names = append(names, m.name)
	}
	slices.Sort(names)
	return names
}
