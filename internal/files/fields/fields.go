// Package fields reads the fields of a model's objects, and remembers the first one that is at fault.
package fields

import (
	"fmt"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/model"
)

// Reader gives a usable value even for a faulty field, so that its caller asks for Err once, at the end.
type Reader struct{ err error }

// Err is the first fault, as a *model.Error.
func (r *Reader) Err() error { return r.err }

// Keep notes err, unless it is nil or a fault came before it.
func (r *Reader) Keep(err error) {
	if r.err == nil {
		r.err = err
	}
}

// Fail notes a fault in f.
func (r *Reader) Fail(f model.Field, message, fix string) {
	r.Keep(f.Error(0, "bad-field", message, fix))
}

// Number reads any number.
func (r *Reader) Number(f model.Field, ifEmpty float64) float64 {
	x, err := f.Number(ifEmpty)
	r.Keep(err)
	return x
}

// Between reads a number from least to most.
func (r *Reader) Between(f model.Field, what string, least, most float64) float64 {
	x := r.Number(f, 0)
	if x < least || x > most {
		r.Fail(f, fmt.Sprintf("%s must be from %s to %s", what, number.Format(least), number.Format(most)), "")
		return least
	}
	return x
}

// Int reads a whole number from least to most, and refuses an empty field.
func (r *Reader) Int(f model.Field, what string, least, most int) int {
	x := r.Number(f, 0)
	if f.Text == "" || x < float64(least) || x > float64(most) || x != float64(int(x)) {
		r.Fail(f, fmt.Sprintf("%s must be a whole number from %d to %d", what, least, most), "")
		return least
	}
	return int(x)
}

// IntOr is Int for a field that may be empty.
func (r *Reader) IntOr(f model.Field, ifEmpty int, what string, least, most int) int {
	if f.Text == "" {
		return ifEmpty
	}
	return r.Int(f, what, least, most)
}

// Choice gives the place of the field's text among keys, in any letter case.
func (r *Reader) Choice(f model.Field, ifEmpty int, keys ...string) int {
	if f.Text == "" {
		return ifEmpty
	}
	i := slices.IndexFunc(keys, func(key string) bool { return strings.EqualFold(key, f.Text) })
	if i < 0 {
		r.Fail(f, "this is not one of the field's choices", "Use one of "+strings.Join(keys, ", ")+".")
		return ifEmpty
	}
	return i
}

// Yes reads Yes or No.
func (r *Reader) Yes(f model.Field, ifEmpty bool) bool {
	if f.Text == "" {
		return ifEmpty
	}
	return r.Choice(f, 0, "Yes", "No") == 0
}
