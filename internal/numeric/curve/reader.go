package curve

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/erlrun/erlrun/internal/files/fields"
	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/model"
)

type reader struct{ fields.Reader }

// limits reads the minimum in field i and the maximum after it.
func (r *reader) limits(o model.Object, i int, ifEmpty limits) limits {
	return limits{r.Number(o.Field(i), ifEmpty.low), r.Number(o.Field(i+1), ifEmpty.high)}
}

func unlimited() limits { return limits{math.Inf(-1), math.Inf(1)} }

// choice gives the option that the field names. An empty field gives the first.
func (r *reader) choice(f model.Field, options ...string) string {
	return options[r.Choice(f, 0, options...)]
}

// find gives the object that the field names.
func (r *reader) find(m *model.Model, objectType string, name model.Field) model.Object {
	candidates := m.All(objectType)
	for _, o := range candidates {
		if strings.EqualFold(o.Field(0).Text, name.Text) {
			return o
		}
	}
	r.Fail(name, fmt.Sprintf("there is no %s named %q", objectType, name.Text), words.DidYouMean(name.Text, names(candidates)))
	return model.Object{}
}

// Tables and their variables both end with these fields.
const fileField, columnField, rowField, firstValueField = 7, 8, 9, 10

// values gives the numbers of a table or variable: from its file if it names one, or else from its own fields.
func (r *reader) values(o model.Object) (values []float64, external bool) {
	if file := o.Field(fileField); file.Text != "" {
		column, row := r.ordinal(o.Field(columnField), "column"), r.ordinal(o.Field(rowField), "starting row")
		if r.Err() != nil {
			return nil, true
		}
		values, err := readColumn(textfile.Locate(file.Text, o.Pos.File), column, row)
		if err != nil {
			r.Fail(file, err.Error(), "")
		}
		return values, true
	}
	for i := firstValueField; i < len(o.Fields); i++ {
		if o.Fields[i].Text != "" {
			values = append(values, r.Number(o.Fields[i], 0))
		}
	}
	if len(values) == 0 {
		r.Fail(o.Field(0), "this "+o.Type+" has no values", "List them, or name an external file.")
	}
	return values, false
}

func (r *reader) ordinal(f model.Field, what string) int {
	n := r.Number(f, 0)
	if n < 1 || n > math.MaxInt32 {
		r.Fail(f, "the external file needs a "+what+" number, from 1", "")
		return 0
	}
	return int(n)
}

var leadingNumber = pattern.Lazy(`^-?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?`)

// readColumn reads as EnergyPlus does: quotes mean nothing, and a cell counts only if it starts with a number.
func readColumn(path string, column, firstRow int) ([]float64, error) {
	file, err := textfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	var values []float64
	for lines := textfile.NewLines(path, file); ; {
		line, err := lines.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
		if cells := strings.Split(string(line), ","); lines.Number() >= firstRow && column <= len(cells) {
			if x, err := strconv.ParseFloat(leadingNumber().FindString(strings.TrimLeft(cells[column-1], " ")), 64); err == nil {
				values = append(values, x)
			}
		}
	}
	if len(values) == 0 {
		return nil, fmt.Errorf("%s has no numbers in column %d from row %d on", path, column, firstRow)
	}
	return values, nil
}
