package eplusout

import (
	"database/sql"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	_ "modernc.org/sqlite" // needs no cgo

	"github.com/erlrun/erlrun/internal/files/textfile"
)

type sqlFile struct {
	path   string
	db     *sql.DB
	remove func() // the unpacked copy, if any
	all    []series
}

func openSQL(path string) (*sqlFile, error) {
	plain, remove, err := textfile.Unpacked(path)
	if err != nil {
		return nil, err
	}
	f := &sqlFile{path: path, remove: remove}
	plain, err = filepath.Abs(plain)
	if err == nil {
		address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(plain), "/"), RawQuery: "mode=ro&immutable=1"}
		f.db, err = sql.Open("sqlite", address.String())
	}
	if err == nil {
		err = f.readDictionary()
	}
	if err != nil {
		f.close()
		return nil, f.explain(err)
	}
	return f, nil
}

func (f *sqlFile) explain(err error) error {
	if strings.Contains(err.Error(), "no such") {
		return fmt.Errorf("%s: this SQLite file is not the output of EnergyPlus 8.2 or later (%w)", f.path, err)
	}
	return fmt.Errorf("%s: this SQLite file is damaged or cut short (%w)", f.path, err)
}

func (f *sqlFile) readDictionary() error {
	rows, err := f.db.Query(`SELECT ReportDataDictionaryIndex, iif(IsMeter, '', ifnull(KeyValue, '')), Name, ifnull(Units, ''), ReportingFrequency
		FROM ReportDataDictionary ORDER BY 1`)
	if err != nil {
		return err
	}
	for rows.Next() && err == nil {
		var id int
		var key, name, unit, reported string
		err = rows.Scan(&id, &key, &name, &unit, &reported)
		f.all = append(f.all, newSeries(f.path, key, name, unit, reported, id))
	}
	return errors.Join(err, rows.Err(), rows.Close())
}

func (f *sqlFile) series() []series { return f.all }

func (f *sqlFile) close() {
	if f.db != nil {
		_ = f.db.Close() // read only
	}
	f.remove()
}

func (f *sqlFile) open(selected []series) (cursor, error) {
	c := &sqlCursor{file: f, positions: map[int]int{}, values: make([]float64, len(selected))}
	var ids []string
	for i, s := range selected {
		c.positions[s.id] = i
		ids = append(ids, strconv.Itoa(s.id))
	}
	year := "0" // the column came with version 8.9
	var hasYear bool
	err := f.db.QueryRow(`SELECT count(*), (SELECT ifnull(max(TimeIndex), 1) FROM Time) FROM pragma_table_info('Time') WHERE name = 'Year'`).Scan(&hasYear, &c.lastTime)
	if hasYear {
		year = "ifnull(Year, 0)"
	}
	// Both tables are written in order of time, so reading them side by side needs no join and no sort.
	if err == nil {
		c.data, err = f.db.Query(`SELECT TimeIndex, ReportDataDictionaryIndex, ifnull(Value, 0) FROM ReportData NOT INDEXED
			WHERE ReportDataDictionaryIndex IN (` + strings.Join(ids, ",") + `) ORDER BY ReportDataIndex`)
	}
	if err == nil {
		c.times, err = f.db.Query(`SELECT TimeIndex, ` + year + `, ifnull(Month, 0), ifnull(Day, 0), ifnull(Hour * 60 + Minute, 0), ifnull(Dst, 0), ifnull(DayType, ''),
			ifnull(WarmupFlag, 0), ifnull(EnvironmentPeriodIndex, 0), ifnull(EnvironmentName, '')
			FROM Time LEFT JOIN EnvironmentPeriods USING (EnvironmentPeriodIndex) ORDER BY TimeIndex`)
	}
	if err == nil {
		err = c.advance()
	}
	if err != nil {
		c.close()
		return nil, f.explain(err)
	}
	return c, nil
}

type sqlCursor struct {
	file        *sqlFile
	data, times *sql.Rows
	positions   map[int]int // by series id
	values      []float64

	ahead struct { // the next row of data; its time is 0 at the end
		time, id int
		value    float64
	}
	time, lastTime, environment int
}

func (c *sqlCursor) place() string {
	return fmt.Sprintf("%s, row %d of the table Time", c.file.path, c.time)
}

func (c *sqlCursor) progress() float64 { return float64(c.time) / float64(max(c.lastTime, 1)) }

func (c *sqlCursor) close() {
	for _, rows := range []*sql.Rows{c.data, c.times} {
		if rows != nil {
			_ = rows.Close() // read only
		}
	}
}

func (c *sqlCursor) advance() error {
	if !c.data.Next() {
		c.ahead.time = 0
		return c.data.Err()
	}
	return c.data.Scan(&c.ahead.time, &c.ahead.id, &c.ahead.value)
}

func (c *sqlCursor) next(r *record) error {
	for c.ahead.time != 0 {
		if !c.times.Next() {
			return c.file.explain(errors.Join(errors.New("a value has no time"), c.times.Err()))
		}
		var minutes, environment int
		var isWarmUp bool
		if err := c.times.Scan(&c.time, &r.year, &r.month, &r.day, &minutes, &r.daylightSavings, &r.dayType, &isWarmUp, &environment, &r.environment); err != nil {
			return c.file.explain(err)
		}
		r.given = r.given[:0]
		for c.ahead.time == c.time {
			place := c.positions[c.ahead.id]
			c.values[place] = c.ahead.value
			r.given = append(r.given, place)
			if err := c.advance(); err != nil {
				return c.file.explain(err)
			}
		}
		if len(r.given) > 0 && !isWarmUp {
			r.end = time.Duration(minutes) * time.Minute
			r.values = c.values
			r.begins = environment != c.environment
			c.environment = environment
			return nil
		}
	}
	return io.EOF
}
