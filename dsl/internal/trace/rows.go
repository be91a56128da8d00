package trace

import (
	"bytes"
	"errors"
	"slices"
	"strconv"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/table"
)

// rowReader makes requests of the rows of any text format.
type rowReader struct {
	*reader
	rows   *table.Reader
	header table.Header
	clock  clock
	joined []byte // a date and a time of day

	time, date, node, object, size, operation, status, count table.Column
}

func (r *reader) newRowReader() (*rowReader, error) {
	lines, err := r.lines()
	if err != nil {
		return nil, err
	}
	return &rowReader{
		reader: r,
		rows:   &table.Reader{Lines: lines, Dialect: table.Dialect{Decimal: '.'}},
		clock:  clock{order: r.Dates},
		time: table.Column{Role: "time", Required: true, Usual: []string{
			"timestamp ts datetime timeiso8601 timelocal eventtime edgestarttimestamp unixtime unixtimestamp epoch",
			"time timeutc",
			"t when starttime createdat logtime accesstime requestdatetime requestedat msec",
			"date",
		}},
		date:      table.Column{Role: "date", Usual: []string{"date day"}},
		node:      table.NodeColumn(r.HasSites),
		object:    table.ObjectColumn(),
		size:      table.SizeColumn(),
		operation: table.Column{Role: "operation", Usual: []string{"operation op method httpmethod requestmethod csmethod clientrequestmethod verb", "optype requesttype rw"}},
		status:    table.Column{Role: "status", Usual: []string{"status statuscode httpstatus scstatus responsecode responsestatus edgeresponsestatus", "response"}},
		count:     table.Column{Role: "count", Usual: []string{"count requests hits"}},
	}, nil
}

func (r *rowReader) columns() []*table.Column {
	return []*table.Column{&r.time, &r.date, &r.node, &r.object, &r.size, &r.operation, &r.status, &r.count}
}

// bind finds the columns of a format that names them in its own way.
func (r *rowReader) bind(names []string) error {
	header, err := table.Bind(names, r.columns(), r.Columns)
	if err == nil {
		r.header = *header
	}
	return err
}

func (r *reader) readDelimited() error {
	rows, err := r.newRowReader()
	if err != nil {
		return err
	}
	rows.rows = table.NewReader(r.text, r.Decimal)
	r.tally.Format = rows.rows.Format()
	header, err := rows.rows.ReadHeader(rows.columns(), r.Columns)
	if err != nil {
		return err
	}
	rows.header = *header
	if !rows.operation.Found() {
		rows.operation.Index = rows.operationsByContent()
	}
	header.Describe(rows.columns(), r.tally)
	return rows.readAll()
}

// operationsByContent returns a column that holds nothing but operations, or -1.
// Such a column has too many possible names to list: type, action, kind.
func (r *rowReader) operationsByContent() int {
	sample := r.rows.Sample()
	for i, name := range r.header.Names {
		isUsed := slices.ContainsFunc(r.columns(), func(c *table.Column) bool { return c.Index == i })
		holdsOthers := slices.ContainsFunc(sample, func(row table.Row) bool {
			if i >= len(row.Cells) {
				return false
			}
			_, counts := classify([]byte(row.Cells[i]))
			return !counts
		})
		if name != "" && !isUsed && !holdsOthers && len(sample) > 0 && i < len(sample[0].Cells) {
			return i
		}
	}
	return -1
}

func (r *rowReader) readAll() error {
	if err := r.rows.EachRow(&r.header, r.tally, r.readRow); err != nil {
		return err
	}
	if r.clock.looksLikeSpreadsheetDays() {
		r.tally.Warnings.Warnf(diag.Line(r.file.Name, 0), "the times are read as seconds, but look like a spreadsheet's count of days").
			Hintf("save the column as dates and times, or add { unit s } after the file's name")
	}
	return nil
}

func (r *rowReader) readRow() (err error) {
	request, rows := &r.request, r.rows
	request.At.Line = rows.Number
	if request.Time, err = r.readTime(); err != nil {
		return err
	}
	request.Site, request.Object = rows.Cell(&r.node), rows.Cell(&r.object)
	if r.status.Found() && !r.KeepFailed && isFailure(rows.Cell(&r.status)) {
		r.tally.Skip(Failed, 1, request.At)
		return nil
	}
	method := rows.Cell(&r.operation)
	if bytes.HasSuffix(request.Object[:max(len(request.Object)-len("1.1"), 0)], []byte(" HTTP/")) {
		var stated []byte
		if stated, request.Object = splitRequestLine(request.Object); !r.operation.Found() {
			method = stated
		}
	}
	request.Write = false
	if method != nil || r.operation.Found() {
		var counts bool
		if request.Write, counts = classify(method); !counts {
			r.tally.Skip(OtherOperation, 1, request.At)
			return nil
		}
	}
	if r.IgnoreQuery {
		request.Object, _, _ = bytes.Cut(request.Object, []byte("?"))
		request.Object = bytes.TrimSpace(request.Object)
	}
	if len(request.Object) == 0 {
		return r.object.Missing()
	}
	if request.Size, err = rows.Bytes(rows.Cell(&r.size), &r.size); err != nil {
		return r.size.Bad(err)
	}
	if request.Count = 1; r.count.Found() {
		if request.Count, err = rows.Whole(rows.Cell(&r.count)); err != nil {
			return r.count.Bad(err)
		}
	}
	return r.use(request)
}

func (r *rowReader) readTime() (since1970, error) {
	cell := r.rows.Cell(&r.time)
	text := cell
	if r.date.Found() && bytes.IndexByte(cell[:min(len(cell), 3)], ':') > 0 {
		r.joined = append(append(append(r.joined[:0], r.rows.Cell(&r.date)...), ' '), cell...)
		text = r.joined
	}
	if r.clock.unit = r.Unit; r.Unit == 0 {
		r.clock.unit = r.time.TimeUnit
	}
	t, err := r.clock.read(text, r.rows.Dialect)
	if err == nil {
		return t, nil
	}
	if _, ok := errors.AsType[ambiguousDate](err); ok {
		return 0, r.rows.Place(err, cell)
	}
	return 0, r.time.Bad(err)
}

// isFailure judges an HTTP status, or a word in its place. Status 0 is logged
// when the client hung up.
func isFailure(status []byte) bool {
	if code, ok := table.Digits(status[:min(len(status), 3)]); ok {
		return code >= 400 || code == 0 && len(status) == 3
	}
	if code, err := strconv.ParseFloat(string(status), 64); err == nil {
		return code >= 400
	}
	switch string(bytes.ToLower(status)) {
	case "error", "fail", "failed", "failure", "timeout", "denied":
		return true
	}
	return false
}

// classify tells the reads and writes of HTTP, object stores and caches.
func classify(operation []byte) (write, counts bool) {
	if string(operation) == "GET" {
		return false, true
	}
	var buffer [24]byte
	lower := buffer[:copy(buffer[:], operation)]
	for i := range lower {
		lower[i] |= 'a' - 'A' // leaves digits and dots as they are
	}
	switch string(lower) {
	case "get", "head", "read", "r", "gets", "getobject", "headobject", "rest.get.object", "rest.head.object":
		return false, true
	case "put", "post", "patch", "delete", "write", "w", "set", "add", "replace", "cas", "append", "prepend", "incr", "decr",
		"update", "insert", "del", "putobject", "deleteobject", "rest.put.object", "rest.post.object", "rest.delete.object":
		return true, true
	}
	return false, false
}
