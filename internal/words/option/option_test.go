package option

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestReword(t *testing.T) {
	wrapped := fmt.Errorf("a--b.csv: %w", fmt.Errorf("give %s or %s", Bind, With(Set, "Area=120")))
	assert.Equal(t, "a--b.csv: give --bind or --set Area=120", Flags.Reword(wrapped.Error()))
	assert.Equal(t, "the column ‹Température›", Flags.Reword("the column ‹Température›"))
	assert.Equal(t, "the column ‹salle›", Flags.Reword("the column ‹salle›"))

	noWeather := Wording{Spell: Flag, Instead: map[string]string{Weather: "There is none here."}}
	assert.Equal(t, "it needs weather\n    There is none here.", noWeather.Reword("it needs weather\n    Give one with "+Weather+"."))
}
