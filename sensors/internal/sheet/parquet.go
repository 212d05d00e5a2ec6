package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/parquet-go/parquet-go"

	"github.com/erlrun/erlrun/internal/files/textfile"
)

// Limits on a Parquet file. A column that never changes packs to nothing, so its size says little.
const (
	maxParquetCells = 1_000_000_000
	maxColumnChunk  = 512 << 20 // unpacked; a page of it is held in memory
)

// parquetText makes a Parquet file's rows into text as they are read.
type parquetText struct {
	formats []cellFormat // by column; nil for a list, which is left out
	groups  []parquet.RowGroup
	rows    parquet.Rows // of the group being read
	batch   []parquet.Row
	text    bytes.Buffer
	done    int64
}

func openParquet(path string) (f *textfile.File, err error) {
	plain, remove, err := textfile.Unpacked(path)
	if err != nil {
		return nil, err
	}
	file, err := os.Open(plain)
	if err != nil {
		remove()
		return nil, textfile.Explain(path, err)
	}
	p := &parquetText{batch: make([]parquet.Row, 256)}
	release := func() {
		p.closeRows()
		_ = file.Close() // it was only read
		remove()
	}
	total, err := p.start(file)
	if err != nil {
		release()
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return textfile.FromReader(path, p, func() float64 { return float64(p.done) / float64(total+1) }, release), nil
}

func damagedParquet(cause error) error {
	return fmt.Errorf("the Parquet file is damaged or cut short (%w)", cause)
}

// forgive turns a panic into an error, since the library trusts some of a file's sizes.
func forgive(err *error) {
	if cause := recover(); cause != nil {
		*err = damagedParquet(fmt.Errorf("%v", cause))
	}
}

// start writes the header, and gives the number of rows.
func (p *parquetText) start(file *os.File) (rows int64, err error) {
	defer forgive(&err)
	info, err := file.Stat()
	if err != nil {
		return 0, err
	}
	table, err := parquet.OpenFile(file, info.Size(), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true))
	if err != nil {
		return 0, damagedParquet(err)
	}
	if err := checkParquetSize(table); err != nil {
		return 0, err
	}
	var header []byte
	zones := pandasZones(table)
	for _, path := range table.Schema().Columns() {
		column, _ := table.Schema().Lookup(path...)
		if column.MaxRepetitionLevel > 0 {
			p.formats = append(p.formats, nil)
			continue
		}
		name := strings.Join(path, ".")
		p.formats = append(p.formats, formatOf(column.Node.Type(), zones[name]))
		if strings.HasPrefix(name, "__index_level_") { // pandas's name for an index that has none
			name = "index"
		}
		header = append(appendCell(header, name), '\t')
	}
	p.endLine(header)
	p.groups = table.RowGroups()
	return table.NumRows(), nil
}

func checkParquetSize(table *parquet.File) error {
	cells := 0.0
	for _, group := range table.Metadata().RowGroups {
		cells += float64(group.NumRows) * float64(len(group.Columns))
		for _, column := range group.Columns {
			if cells > maxParquetCells || column.MetaData.TotalUncompressedSize > maxColumnChunk {
				return fmt.Errorf("the Parquet file is too large (the limits are %d million cells, and %d MB for one column of a row group); save the part that is needed",
					maxParquetCells/1_000_000, maxColumnChunk>>20)
			}
		}
	}
	return nil
}

func (p *parquetText) endLine(cells []byte) {
	p.text.Write(bytes.TrimSuffix(cells, []byte("\t")))
	p.text.WriteByte('\n')
}

func (p *parquetText) Read(into []byte) (int, error) {
	for p.text.Len() == 0 {
		if err := p.readBatch(); err != nil {
			return 0, err
		}
	}
	return p.text.Read(into)
}

func (p *parquetText) readBatch() (err error) {
	defer forgive(&err)
	if p.rows == nil {
		if len(p.groups) == 0 {
			return io.EOF
		}
		p.rows, p.groups = p.groups[0].Rows(), p.groups[1:]
	}
	n, err := p.rows.ReadRows(p.batch)
	var line []byte
	for _, row := range p.batch[:n] {
		line = line[:0]
		for _, value := range row {
			if format := p.formats[value.Column()]; format != nil && value.IsNull() {
				line = append(line, '\t')
			} else if format != nil {
				line = append(format(line, value), '\t')
			}
		}
		p.endLine(line)
	}
	p.done += int64(n)
	if errors.Is(err, io.EOF) || n == 0 && err == nil {
		p.closeRows()
	} else if err != nil {
		return damagedParquet(err)
	}
	return nil
}

func (p *parquetText) closeRows() {
	if p.rows != nil {
		_ = p.rows.Close() // it was only read
		p.rows = nil
	}
}
