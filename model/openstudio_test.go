package model_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/model"
)

func TestAnOSMHasTheEnergyPlusOfItsOpenStudio(t *testing.T) {
	for openStudio, want := range map[string]string{"2.7.0": "9.3", "3.1.0": "9.4", "3.7.0": "23.2", "3.10.0": "25.1", "4.0.0": "25.2"} {
		m, err := model.Parse("a.osm", "OS:Version,{00000000-0000-0000-0000-000000000001},"+openStudio+";")
		require.NoError(t, err)
		assert.Equal(t, want, m.All("Version")[0].Field(0).Text, openStudio)
	}
}
