package sensors

import (
	"errors"
	"fmt"
	"strings"

	"github.com/erlrun/erlrun/interp"
)

// checkAllAreFed refuses a replay in which a declared input would be a silent 0.
func (b *binder) checkAllAreFed() error {
	var lines []string
	for _, v := range b.open() {
		if v.Read && !v.Bare && (v.Kind == interp.Sensor || v.Kind == interp.Internal) {
			lines = append(lines, fmt.Sprintf("  %s: %s (%s)", v.Pos, v.Name, strings.TrimPrefix(v.Key+": "+v.Type, ": ")))
		}
	}
	if len(lines) == 0 {
		return nil
	}
	return errors.New("the programs read these inputs, and nothing feeds them:\n" + strings.Join(lines, "\n") +
		"\nGive each a column of its name with --data, or a constant with --set NAME=NUMBER.")
}
