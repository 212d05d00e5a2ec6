package trendlog

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/erlrun/erlrun/internal/words/option"
)

// markVotes gathers what a point's cells show of the decimal mark.
type markVotes struct {
	comma    int    // cells that need a decimal comma, less those that need a point
	doubtful string // the first cell, such as 1,234, that the two marks read differently
	line     int
}

func (v *markVotes) add(cell []byte, line int) {
	const enough = 5
	if v.comma >= enough || v.comma <= -enough || len(cell) < 2 || bytes.IndexByte(cell, '.') < 0 && bytes.IndexByte(cell, ',') < 0 {
		return
	}
	withPoint, _, pointKind := readCell(cell, '.')
	withComma, _, commaKind := readCell(cell, ',')
	switch {
	case pointKind == hasValue && commaKind != hasValue:
		v.comma--
	case commaKind == hasValue && pointKind != hasValue:
		v.comma++
	case withPoint != withComma && v.doubtful == "":
		v.doubtful, v.line = string(trim(cell)), line
	}
}

// decimalMark decides between point and comma from the point's own numbers, else from the table's, else from the separator.
func (p *point) decimalMark(given byte) (byte, error) {
	t, votes := p.table, p.votes.comma
	if given != 0 {
		return given, nil
	}
	if votes == 0 && p.votes.doubtful != "" {
		for _, s := range t.series {
			for _, other := range s.points {
				votes += other.votes.comma
			}
		}
	}
	hasComma := strings.Contains(p.votes.doubtful, ",")
	switch {
	case t.source.HasCells && p.votes.comma == 0 && !hasComma: // a sheet's own numbers have a point
		return '.', nil
	case votes > 0, votes == 0 && hasComma && t.separator == ';':
		return ',', nil
	case votes < 0, p.votes.doubtful == "", !hasComma && t.separator != ';':
		return '.', nil
	}
	return 0, fmt.Errorf("%s: the mark in %s could be the decimal mark or part thousands, and no other number settles it; add %s or %s",
		place{t.source.Name, p.votes.line}, quote(p.votes.doubtful), option.With(option.DecimalMark, "point"), option.With(option.DecimalMark, "comma"))
}
