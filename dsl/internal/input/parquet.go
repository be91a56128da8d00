package input

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"
	"sync/atomic"
	"time"
	"unicode/utf8"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/limit"
)

const parquetMagic = "PAR1"

// isParquet looks past the magic, with which text could begin too, to the first
// field of a page's header or of the footer.
func isParquet(head []byte) bool {
	return len(head) > len(parquetMagic) && bytes.HasPrefix(head, []byte(parquetMagic)) &&
		head[len(parquetMagic)] == 0x15
}

// beginParquet makes Read give a Parquet table as tab-separated text under a
// header, so that all that reads tables reads Parquet. Whole is the file on disk,
// or nil for a stream, which must be held in memory since its index comes last.
func (f *File) beginParquet(whole *io.SectionReader) error {
	if whole == nil {
		data, err := io.ReadAll(io.LimitReader(f.content, limit.DocumentBytes+1))
		if err != nil {
			return f.Failed(err)
		}
		if len(data) > limit.DocumentBytes {
			return diag.Errorf("a Parquet table that is piped or compressed is limited to %d MiB",
				limit.DocumentBytes>>20).
				Hintf("name the plain file").At(diag.Line(f.Name, 0))
		}
		whole = io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
	}
	p := &parquetText{}
	if err := p.open(whole); err != nil {
		return f.Failed(err)
	}
	if p.joined {
		return diag.Errorf("the file has several Parquet tables, one after another").
			Hintf("name their files with a pattern").At(diag.Line(f.Name, 0))
	}
	if p.lackedCodec != "" {
		return diag.Errorf("the Parquet table is compressed with %s, which cannot be read", p.lackedCodec).
			Hintf("export it with Snappy, zstd, gzip, Brotli or LZ4_RAW").At(diag.Line(f.Name, 0))
	}
	f.Container, f.Delimiter, f.isText = "Parquet", '\t', true
	f.share = func() float64 { return float64(p.done.Load()) / float64(max(p.total, 1)) }
	f.readFrom(f.readAhead(p))
	return nil
}

// parquetText writes the rows of a Parquet table as lines.
type parquetText struct {
	groups []parquet.RowGroup // still to read
	rows   parquet.Rows       // of the current group
	batch  []parquet.Row
	cells  []cellWriter // by leaf column; nil for one in a list or a map
	text   bytes.Buffer

	lackedCodec string // one that the table has and the library has not
	joined      bool   // other tables come before it

	total int64
	done  atomic.Int64
}

type cellWriter func(line []byte, v parquet.Value) []byte

// explainDamage names the format in an error, or in a panic: the library trusts
// the lengths and offsets that a file states.
func explainDamage(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("%v", cause)
	}
	if *err != nil && *err != io.EOF {
		*err = fmt.Errorf("the Parquet table is damaged or cut short (%v)", *err)
	}
}

func (p *parquetText) open(whole *io.SectionReader) (err error) {
	defer explainDamage(&err)
	unclaimed, err := checkFooter(whole)
	if err != nil {
		return err
	}
	file, err := parquet.OpenFile(whole, whole.Size(), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true))
	if err != nil {
		return err
	}
	const batchRows = 256
	p.groups, p.total, p.batch = file.RowGroups(), file.NumRows(), make([]parquet.Row, batchRows)
	oversized := false
	for _, group := range file.Metadata().RowGroups {
		for _, column := range group.Columns {
			if codec := column.MetaData.Codec; codec == format.Lz4 || codec == format.LZO {
				p.lackedCodec = codec.String()
			}
			unclaimed -= column.MetaData.TotalCompressedSize
			oversized = oversized || hasOversizedPage(whole, &column.MetaData)
		}
	}
	p.joined = hasJoint(whole, unclaimed)
	if oversized && !p.joined {
		return errors.New("a page is said to be longer than the file")
	}
	var header []byte
	for _, path := range file.Schema().Columns() {
		leaf, _ := file.Schema().Lookup(path...)
		var write cellWriter
		if leaf.MaxRepetitionLevel == 0 {
			write = writerFor(leaf.Node.Type())
			header = append(appendText(header, []byte(strings.Join(path, "."))), '\t')
		}
		p.cells = append(p.cells, write)
	}
	p.text.Write(endLine(header))
	return nil
}

func (p *parquetText) Read(into []byte) (n int, err error) {
	defer explainDamage(&err)
	for p.text.Len() == 0 {
		if err := p.writeBatch(); err != nil {
			return 0, err
		}
	}
	return p.text.Read(into)
}

func (p *parquetText) writeBatch() error {
	if p.rows == nil {
		if len(p.groups) == 0 {
			return p.end()
		}
		p.rows, p.groups = p.groups[0].Rows(), p.groups[1:]
	}
	n, err := p.rows.ReadRows(p.batch)
	for _, row := range p.batch[:n] {
		p.writeRow(row)
	}
	p.done.Add(int64(n))
	if err == io.EOF || n == 0 && err == nil {
		err, p.rows = p.rows.Close(), nil
	}
	return err
}

func (p *parquetText) end() error {
	if done := p.done.Load(); done != p.total {
		return fmt.Errorf("it has %d of %d rows", done, p.total)
	}
	return io.EOF
}

func (p *parquetText) writeRow(row parquet.Row) {
	line := p.text.AvailableBuffer()
	for _, v := range row {
		write := p.cells[v.Column()]
		if write == nil {
			continue
		}
		if !v.IsNull() {
			line = write(line, v)
		}
		line = append(line, '\t')
	}
	p.text.Write(endLine(line))
}

func endLine(line []byte) []byte { return append(bytes.TrimSuffix(line, []byte("\t")), '\n') }

// writerFor returns what writes a column's values as a text table would have them.
func writerFor(t parquet.Type) cellWriter {
	var logical format.LogicalTypeValue
	if stated := t.LogicalType(); stated != nil {
		logical = stated.Value
	}
	switch logical := logical.(type) {
	case *format.TimestampType:
		return timeWriter(logical.Unit.Value.Duration(), time.RFC3339Nano)
	case *format.TimeType:
		return timeWriter(logical.Unit.Value.Duration(), "15:04:05.999999999")
	case *format.DateType:
		return func(line []byte, v parquet.Value) []byte {
			return time.Unix(0, 0).UTC().AddDate(0, 0, int(v.Int32())).AppendFormat(line, time.DateOnly)
		}
	case *format.DecimalType:
		return func(line []byte, v parquet.Value) []byte {
			return appendDecimal(line, unscaled(v), int(logical.Scale))
		}
	case *format.IntType:
		if !logical.IsSigned {
			mask := ^uint64(0) >> (64 - logical.BitWidth)
			return func(line []byte, v parquet.Value) []byte { return strconv.AppendUint(line, v.Uint64()&mask, 10) }
		}
	}
	return appendPlain
}

func timeWriter(unit time.Duration, layout string) cellWriter {
	perSecond := int64(time.Second / unit)
	return func(line []byte, v parquet.Value) []byte {
		return time.Unix(v.Int64()/perSecond, v.Int64()%perSecond*int64(unit)).UTC().AppendFormat(line, layout)
	}
}

// appendDecimal writes a number of which the last scale digits follow the point.
func appendDecimal(line []byte, number *big.Int, scale int) []byte {
	digits := new(big.Int).Abs(number).String()
	if scale < 0 || scale >= len(digits) {
		return fmt.Appendf(line, "%de%d", number, -scale)
	}
	if number.Sign() < 0 {
		line = append(line, '-')
	}
	point := len(digits) - scale
	line = append(line, digits[:point]...)
	if fraction := strings.TrimRight(digits[point:], "0"); fraction != "" {
		line = append(append(line, '.'), fraction...)
	}
	return line
}

// unscaled returns a decimal's digits, which a byte array has in two's complement.
func unscaled(v parquet.Value) *big.Int {
	if v.Kind() == parquet.Int32 || v.Kind() == parquet.Int64 {
		return big.NewInt(v.Int64())
	}
	raw := v.ByteArray()
	number := new(big.Int).SetBytes(raw)
	if len(raw) > 0 && raw[0] >= 0x80 {
		number.Sub(number, new(big.Int).Lsh(big.NewInt(1), 8*uint(len(raw))))
	}
	return number
}

func appendPlain(line []byte, v parquet.Value) []byte {
	switch v.Kind() {
	case parquet.Boolean:
		return strconv.AppendBool(line, v.Boolean())
	case parquet.Int32, parquet.Int64:
		return strconv.AppendInt(line, v.Int64(), 10)
	case parquet.Float:
		return strconv.AppendFloat(line, float64(v.Float()), 'f', -1, 32)
	case parquet.Double:
		return strconv.AppendFloat(line, v.Double(), 'f', -1, 64)
	case parquet.Int96: // Spark's and Hive's time: nanoseconds into a Julian day
		const julian1970 = 2_440_588
		parts := v.Int96()
		inDay := time.Unix(0, int64(parts[1])<<32|int64(parts[0])).UTC()
		return inDay.AddDate(0, 0, int(parts[2])-julian1970).AppendFormat(line, time.RFC3339Nano)
	}
	return appendText(line, v.ByteArray())
}

// appendText writes a cell on one line: control characters as in a URL, and bytes
// that are not text in hexadecimal.
func appendText(line, text []byte) []byte {
	if !utf8.Valid(text) {
		return hex.AppendEncode(line, text)
	}
	quoted := bytes.IndexByte(text, '"') >= 0
	if quoted {
		line = append(line, '"')
	}
	for _, b := range text {
		switch {
		case b < ' ':
			line = fmt.Appendf(line, "%%%02X", b)
		case b == '"':
			line = append(line, `""`...)
		default:
			line = append(line, b)
		}
	}
	if quoted {
		line = append(line, '"')
	}
	return line
}
