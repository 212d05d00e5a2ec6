package sheet

import (
	"cmp"
	"encoding/json"
	"math/big"
	"strconv"
	"strings"
	"time"
	_ "time/tzdata" // Windows has no zones of its own

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"github.com/erlrun/erlrun/internal/numeric/number"
)

// cellFormat appends a value that is not null.
type cellFormat func([]byte, parquet.Value) []byte

// formatOf writes instants in zone, or if that is nil in UTC.
func formatOf(t parquet.Type, zone *time.Location) cellFormat {
	if t.Kind() == parquet.Int96 { // Spark's stamp: nanoseconds, then a Julian day
		return func(text []byte, v parquet.Value) []byte {
			const unixEpoch = 2440588
			parts := v.Int96()
			return time.Unix((int64(parts[2])-unixEpoch)*86400, int64(parts[1])<<32|int64(parts[0])).UTC().AppendFormat(text, time.DateTime)
		}
	} else if t.LogicalType() == nil {
		return appendPlain
	}
	switch logical := t.LogicalType().Value.(type) {
	case *format.TimestampType:
		layout, unit := time.DateTime+".999", logical.Unit
		if logical.IsAdjustedToUTC {
			layout += "Z07:00"
		}
		return func(text []byte, v parquet.Value) []byte {
			return instant(v.Int64(), unit).In(cmp.Or(zone, time.UTC)).AppendFormat(text, layout)
		}
	case *format.TimeType:
		return func(text []byte, v parquet.Value) []byte {
			return instant(v.Int64(), logical.Unit).UTC().AppendFormat(text, time.TimeOnly)
		}
	case *format.DateType:
		return func(text []byte, v parquet.Value) []byte {
			return time.Unix(int64(v.Int32())*86400, 0).UTC().AppendFormat(text, time.DateOnly)
		}
	case *format.DecimalType:
		return func(text []byte, v parquet.Value) []byte {
			x, _ := strconv.ParseFloat(unscaled(v).String()+"e"+strconv.Itoa(-int(logical.Scale)), 64) // it is a number
			return number.Append(text, x)
		}
	case *format.IntType:
		if logical.IsSigned || t.Kind() != parquet.Int32 {
			break
		}
		return func(text []byte, v parquet.Value) []byte { return strconv.AppendUint(text, uint64(v.Uint32()), 10) }
	case *format.Float16Type:
		return nil
	}
	return appendPlain
}

func instant(count int64, unit format.TimeUnit) time.Time {
	switch unit.Value.(type) {
	case *format.MilliSeconds:
		return time.UnixMilli(count)
	case *format.MicroSeconds:
		return time.UnixMicro(count)
	}
	return time.Unix(0, count)
}

func unscaled(v parquet.Value) *big.Int {
	if v.Kind() == parquet.Int32 || v.Kind() == parquet.Int64 {
		return big.NewInt(v.Int64())
	}
	digits := v.ByteArray() // in two's complement
	n := new(big.Int).SetBytes(digits)
	if len(digits) > 0 && digits[0] >= 0x80 {
		n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(digits))))
	}
	return n
}

func appendPlain(text []byte, v parquet.Value) []byte {
	switch v.Kind() {
	case parquet.Boolean:
		return strconv.AppendBool(text, v.Boolean())
	case parquet.Int32:
		return strconv.AppendInt(text, int64(v.Int32()), 10)
	case parquet.Int64:
		return strconv.AppendInt(text, v.Int64(), 10)
	case parquet.Float:
		return strconv.AppendFloat(text, float64(v.Float()), 'g', -1, 32)
	case parquet.Double:
		return number.Append(text, v.Double())
	}
	return appendCell(text, strings.ToValidUTF8(string(v.ByteArray()), "?"))
}

// pandasZones gives the zone of each column that had one in pandas, since Parquet itself keeps only UTC.
func pandasZones(table *parquet.File) map[string]*time.Location {
	var described struct {
		Columns []struct {
			Name     string `json:"field_name"`
			Metadata struct{ Timezone string }
		}
	}
	text, _ := table.Lookup("pandas")
	_ = json.Unmarshal([]byte(text), &described) // without it the stamps stay in UTC, and say so
	zones := map[string]*time.Location{}
	for _, c := range described.Columns {
		if fixed, err := time.Parse("-07:00", c.Metadata.Timezone); err == nil {
			_, offset := fixed.Zone()
			zones[c.Name] = time.FixedZone("", offset)
		} else if named, err := time.LoadLocation(c.Metadata.Timezone); err == nil {
			zones[c.Name] = named
		}
	}
	return zones
}
