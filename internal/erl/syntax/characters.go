package syntax

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/erlrun/erlrun/model"
)

var keywordNames = []string{"SET", "IF", "ELSEIF", "ELSE", "ENDIF", "WHILE", "ENDWHILE", "RUN", "RETURN"}

func (s *scanner) unknownKeyword(word string) *model.Error {
	text := s.field.Text
	if at := strings.IndexFunc(word, func(r rune) bool { return r >= utf8.RuneSelf || isForeign(byte(r)) }); at >= 0 {
		return s.badCharacter(at)
	}
	switch upper := Upper(word); {
	case upper == "SET":
		return s.problem(0, "SET needs a name, an = and a value", "Write it as SET name = value.")
	case upper == "RUN":
		return s.problem(0, "RUN needs the name of a subroutine or program", "")
	case upper == "END":
		problem := s.problem(0, "END is not a statement", "Write ENDIF or ENDWHILE as one word.")
		if joined := strings.Join(strings.Fields(text), ""); keywords[Upper(joined)] != 0 {
			setEdit(problem, len(text), joined)
		}
		return problem
	case strings.HasPrefix(upper, "ENERGYMANAGEMENTSYSTEM:"):
		return s.problem(0, "a new object starts inside this program", "End the statement above with a semicolon. A file of objects is named *.idf, not *.erl.")
	}
	problem := Suggest(s.problem(0, "a statement cannot start like this", ""), word, keywordNames)
	switch {
	case problem.Fix != "":
	case strings.IndexAny(text, "#/'") == 0:
		problem.Fix = "A comment starts with !."
	case strings.Contains(text, "="):
		problem.Fix = "An assignment starts with SET."
		setEdit(problem, 0, "SET ")
	default:
		problem.Fix = "A statement starts with one of " + strings.Join(keywordNames, ", ") + "."
	}
	return problem
}

// isForeign reports whether a byte starts a character that no keyboard's Erl has.
func isForeign(c byte) bool { return c >= 0x7f || c < ' ' && c != '\t' }

var (
	invisibleNames = map[rune]string{
		'\v': "a line break", '\f': "a page break", '\u0085': "a line break", '\u2028': "a line break", '\u2029': "a paragraph break",
		'\u00a0': "a no-break space", '\u00ad': "a soft hyphen", '\u200b': "a zero-width space", '\ufeff': "a byte-order mark",
	}
	// lookAlikes are what word processors make of Erl's signs.
	lookAlikes = map[rune]string{'−': "-", '–': "-", '—': "-", '×': "*", '∗': "*", '÷': "/", '≤': "<=", '≥': ">=", '≠': "<>"}
)

func (s *scanner) badCharacter(at int) *model.Error {
	rest := s.field.Text[at:]
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case !isForeign(rest[0]):
		return s.badSign(at)
	case unicode.IsGraphic(r) && !unicode.IsSpace(r):
		problem := s.problem(at, fmt.Sprintf("the character %q (%U) cannot be used here", r, r), "If it was pasted from a document, type it again.")
		if sign := lookAlikes[r]; sign != "" {
			setEdit(problem, size, sign)
		}
		return problem
	}
	name := cmp.Or(invisibleNames[r], "a formatting mark")
	problem := s.problem(at, fmt.Sprintf("there is an invisible character here: %s (%U)", name, r), "It comes from pasting. Delete it.")
	switch {
	case strings.HasSuffix(name, "break"):
		problem.Fix = "It comes from pasting. Delete it, and start a new line with Enter."
		return problem
	case unicode.IsSpace(r):
		problem.Fix = "It comes from pasting. Replace it with a plain space."
		return Replace(problem, size, " ")
	}
	return Replace(problem, size, "")
}

func (s *scanner) badSign(at int) *model.Error {
	rest := s.field.Text[at:]
	problem := s.problem(at, fmt.Sprintf("%q cannot be used here", rest[:1]), "")
	switch c := rest[0]; {
	case strings.HasPrefix(rest, "=>"), strings.HasPrefix(rest, "=<"):
		problem.Fix = "Write " + rest[1:2] + "=."
		setEdit(problem, 2, rest[1:2]+"=")
	case c == '=':
		problem.Fix = "To compare, write ==. If a new statement starts on this line, put a comma before it."
		if !strings.Contains(Upper(s.field.Text), "SET ") && !strings.ContainsAny(s.field.Text[at-1:at], "=<>") {
			setEdit(problem, 1, "==")
		}
	case c == '&' || c == '|':
		problem.Fix = fmt.Sprintf("Write %c%c.", c, c)
		setEdit(problem, 0, rest[:1])
	case c == '!':
		problem.Fix = "Not equal is written <>."
	case c == '%':
		problem.Fix = "A remainder is written @Mod a b."
	case c == ',':
		problem.Fix = "A function's operands are separated by spaces, a decimal mark is a point, and each statement has a line of its own."
	case strings.IndexByte("[]{}", c) >= 0:
		problem.Fix = "Only round brackets group."
	case c == '.' || c == '_':
		problem.Fix = "A name starts with a letter, and has only letters, digits and _."
	}
	return problem
}
