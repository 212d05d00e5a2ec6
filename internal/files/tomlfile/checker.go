package tomlfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/model"
)

// Get gives a table's value for a key, in any letter case, or nil. v may be nil.
func (v *Value) Get(key string) *Value {
	if v == nil || v.Kind != Table {
		return nil
	}
	if i := slices.IndexFunc(v.Items, func(item *Value) bool { return strings.EqualFold(item.Key.Text, key) }); i >= 0 {
		return v.Items[i]
	}
	return nil
}

// Checker reads values of an expected kind, and gathers every problem. A nil value, for a key
// that is absent, gives the zero result and is no problem.
type Checker struct{ Problems model.Errors }

// Fail records a problem with a value's key.
func (c *Checker) Fail(v *Value, message, fix string) {
	c.Problems = append(c.Problems, v.Key.Error(0, "bad-field", message, fix))
}

// Err gives the problems, or nil.
func (c *Checker) Err() error {
	if len(c.Problems) == 0 {
		return nil
	}
	return c.Problems
}

func (c *Checker) is(v *Value, kind Kind, what string) bool {
	if v != nil && v.Kind != kind {
		c.Fail(v, v.Key.Text+" must be "+what, "")
	}
	return v != nil && v.Kind == kind
}

// Text reads a text.
func (c *Checker) Text(v *Value) model.Field {
	if c.is(v, Text, "text in quotes") {
		return v.Field
	}
	return model.Field{}
}

// Number reads a number, or true or false as 1 or 0.
func (c *Checker) Number(v *Value) float64 {
	if v != nil && v.Kind == Bool || c.is(v, Number, "a number") {
		return v.Number
	}
	return 0
}

// Table gives a table's entries. If keys are given, no others are allowed.
func (c *Checker) Table(v *Value, keys ...string) []*Value {
	if !c.is(v, Table, "a table, as in { name = value }") {
		return nil
	}
	seen := map[string]bool{}
	for _, item := range v.Items {
		key := strings.ToLower(item.Key.Text)
		if len(keys) > 0 && !slices.Contains(keys, key) {
			fix := words.DidYouMean(key, keys)
			if fix == "" {
				fix = "The keys here are " + words.List(keys) + "."
			}
			c.Fail(item, fmt.Sprintf("%q has no meaning here", item.Key.Text), fix)
		} else if seen[key] {
			c.Fail(item, item.Key.Text+" is given twice, and letter case makes no difference", "")
		}
		seen[key] = true
	}
	return v.Items
}

// List gives a list's items, or a lone value as a list of one.
func (c *Checker) List(v *Value) []*Value {
	switch {
	case v == nil:
		return nil
	case v.Kind == List:
		return v.Items
	}
	return []*Value{v}
}

// Version checks the optional key that lets a format change while old files still open.
func (c *Checker) Version(root *Value, newest int) {
	if v := root.Get("version"); v != nil && c.Number(v) > float64(newest) {
		c.Fail(v, fmt.Sprintf("this file has version %s, and this erlrun reads up to version %d", v.Field.Text, newest), "Install a newer erlrun.")
	}
}
