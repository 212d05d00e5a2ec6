package calllog

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/model"
)

// Hashes has a checksum of a model's objects of each type, by the type in lower case.
type Hashes map[string]uint32

// Fingerprint leaves out what cannot change a simulation: outputs, comments, letter case, how a number
// is spelt, and the order of the building's objects.
func Fingerprint(m *model.Model) Hashes {
	hashes := Hashes{}
	var text []byte
	for _, o := range m.Objects {
		objectType := strings.ToLower(o.Type)
		if strings.HasPrefix(objectType, "output") {
			continue
		}
		text = text[:0]
		for _, f := range o.Fields {
			text = appendPlain(text, f.Text)
		}
		if isErl(objectType) {
			hashes[objectType] *= 31 // the order of managers and actuators matters
		}
		hashes[objectType] += crc32.ChecksumIEEE(bytes.TrimRight(text, ","))
	}
	return hashes
}

func appendPlain(text []byte, field string) []byte {
	start := len(text)
	text = append(text, field...)
	if x, isNumber := number.Parse(text[start:]); isNumber {
		return append(binary.LittleEndian.AppendUint64(text[:start], math.Float64bits(x)), '#', ',')
	}
	for i, c := range text[start:] {
		if 'A' <= c && c <= 'Z' {
			text[start+i] += 'a' - 'A'
		}
	}
	return append(text, ',')
}

var erlPrefix = strings.ToLower(ems.Prefix)

func isErl(objectType string) bool { return strings.HasPrefix(objectType, erlPrefix) }

// Compare gives the types of the building's objects that differ, and whether the Erl does.
func (h Hashes) Compare(other Hashes) (building []string, erlDiffers bool) {
	both := Hashes{}
	maps.Copy(both, h)
	maps.Copy(both, other)
	for _, objectType := range slices.Sorted(maps.Keys(both)) {
		switch {
		case h[objectType] == other[objectType]:
		case isErl(objectType):
			erlDiffers = true
		default:
			building = append(building, objectType)
		}
	}
	return building, erlDiffers
}
