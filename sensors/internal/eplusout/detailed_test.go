package eplusout

import (
	"database/sql"
	"io"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors/internal/calendar"
	"github.com/erlrun/erlrun/sensors/internal/recording"
)

func TestSystemStepsInSQL(t *testing.T) {
	path := filepath.Join(t.TempDir(), "eplusout.sql")
	db, err := sql.Open("sqlite", path)
	require.NoError(t, err)
	_, err = db.Exec(`
		CREATE TABLE ReportDataDictionary (ReportDataDictionaryIndex, IsMeter, KeyValue, Name, Units, ReportingFrequency);
		INSERT INTO ReportDataDictionary VALUES (1, 0, 'A', 'Of System', 'C', 'HVAC System Timestep'), (2, 0, 'A', 'Of Zone', 'C', 'HVAC System Timestep');
		CREATE TABLE EnvironmentPeriods (EnvironmentPeriodIndex, EnvironmentName);
		CREATE TABLE Time (TimeIndex, Month, Day, Hour, Minute, Dst, DayType, WarmupFlag, EnvironmentPeriodIndex);
		INSERT INTO Time SELECT column1, 1, 15, 0, column2, 0, 'Sunday', 0, 1 FROM (VALUES (1, 3), (2, 7), (3, 10), (4, 10), (5, 20));
		CREATE TABLE ReportData (ReportDataIndex INTEGER PRIMARY KEY, TimeIndex, ReportDataDictionaryIndex, Value);
		INSERT INTO ReportData VALUES (1, 1, 1, 1), (2, 2, 1, 2), (3, 3, 1, 3), (4, 4, 2, 30), (5, 5, 1, 4), (6, 5, 2, 40)`)
	require.NoError(t, err)
	require.NoError(t, db.Close())

	c, err := calendar.Load(&model.Model{}, calendar.FromWeather{})
	require.NoError(t, err)
	o, err := Open([]Source{{Path: path, Format: SQL}}, c, 0)
	require.NoError(t, err)
	defer o.Close()
	assert.Equal(t, 10*time.Minute, o.Step())
	require.NoError(t, o.Select([]int{0, 1}))
	var row recording.Row
	require.NoError(t, o.Next(&row))
	assert.Equal(t, [][]float64{{1, 30}, {2, 30}, {3, 30}}, row.SystemSteps)
	require.NoError(t, o.Next(&row))
	assert.Equal(t, []float64{4, 40}, row.Values)
	assert.Nil(t, row.SystemSteps)
	assert.ErrorIs(t, o.Next(&row), io.EOF)
}
