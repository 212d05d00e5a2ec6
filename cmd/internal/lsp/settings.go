package lsp

import (
	"encoding/json"
	"fmt"

	"go.lsp.dev/protocol"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/cmd/internal/lint"
	"github.com/erlrun/erlrun/internal/erl/version"
)

// settings are the editor's, under the key "erlrun" or bare.
type settings struct {
	// Building is the model that a file with no Building object of its own is checked with.
	Building          string   `json:"building"`
	Dialect           string   `json:"dialect"`
	EnergyPlusVersion string   `json:"energyplusVersion"`
	Ignore            []string `json:"ignore"`
}

func (s *server) didChangeConfiguration(p *protocol.DidChangeConfigurationParams) {
	s.configure(p.Settings)
	s.changed()
}

// configure keeps the old settings if the new ones are wrong, or are not for erlrun.
func (s *server) configure(text []byte) {
	var given struct {
		settings
		Erlrun *settings `json:"erlrun"`
	}
	if len(text) == 0 || text[0] != '{' { // some editors send an empty list for none
		return
	}
	err := json.Unmarshal(text, &given)
	if given.Erlrun != nil {
		given.settings = *given.Erlrun
	} else if err == nil && given.Building+given.Dialect+given.EnergyPlusVersion == "" && given.Ignore == nil {
		return
	}
	if err == nil {
		err = given.check()
	}
	if err != nil {
		s.warn("the settings are not used: " + err.Error())
		return
	}
	if given.Building != s.settings.Building {
		clear(s.closed)
	}
	s.settings = given.settings
}

func (s settings) check() error {
	if _, isKnown := host.Dialects[s.Dialect]; !isKnown && s.Dialect != "" {
		return fmt.Errorf("the dialect is energyplus or guide, not %q", s.Dialect)
	}
	if _, err := version.Parse(s.EnergyPlusVersion); err != nil && s.EnergyPlusVersion != "" {
		return err
	}
	return lint.CheckCodes(s.Ignore)
}
