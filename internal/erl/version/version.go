// Package version says what each version of EnergyPlus has and does.
package version

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/erlrun/erlrun/model"
)

// Version is a release of EnergyPlus, in hundredths: 9.4 is 904.
type Version int

const (
	// Default is for a model that names no version.
	Default Version = 25_02
	// Newest is the last that the table knows.
	Newest Version = 26_02
)

var pattern = regexp.MustCompile(`^([1-9]\d?)(?:\.(\d)(?:\.\d+)*)?$`)

// Parse reads 9.4, or 9.4.0.
func Parse(text string) (Version, error) {
	parts := pattern.FindStringSubmatch(text)
	if parts == nil {
		return 0, fmt.Errorf("%q is not a version of EnergyPlus, such as 9.6 or %s", text, Default)
	}
	major, _ := strconv.Atoi(parts[1]) // digits
	minor, _ := strconv.Atoi("0" + parts[2])
	return Version(100*major + minor), nil
}

func (v Version) String() string { return fmt.Sprintf("%d.%d", v/100, v%100) }

// Stated gives the field that holds a model's version. Its text is empty if there is none.
func Stated(m *model.Model) model.Field {
	for _, o := range m.All("Version") {
		return o.Field(0)
	}
	return model.Field{}
}

// Impose gives a model that states this version, whatever m says. An empty text leaves m as it is.
func Impose(m *model.Model, text string) *model.Model {
	if text == "" {
		return m
	}
	imposed := *m
	imposed.Objects = slices.Concat([]model.Object{{Type: "Version", Fields: []model.Field{{Text: text}}}}, m.Objects)
	return &imposed
}
