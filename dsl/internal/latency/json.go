package latency

import (
	"slices"
	"strings"
	"time"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/table"
	"mcperf/dsl/internal/unit"
)

// jsonReader reads the latencies that lie somewhere in a JSON document.
type jsonReader struct {
	*reader
	name    string
	stated  time.Duration // by the key that holds the latencies, or by one beside it
	columns *PairColumns
	bound   []string // the keys to which columns are bound
}

// found is a value that holds latencies, and the one that holds it.
type found struct{ parent, data *value }

func (r *reader) readJSON(name string, text []byte) error {
	r.tally.Format = "JSON"
	root, err := parseTree(name, text)
	if err != nil {
		return err
	}
	j := &jsonReader{reader: r, name: name, columns: NewPairColumns()}
	candidates := find(found{&value{}, root}, func(v *value) bool { return isNested(v) || isMatrix(v) || j.isRecords(v) })
	if candidates == nil {
		candidates = find(found{&value{}, root}, isRectangle)
	}
	chosen, err := j.choose(candidates)
	if err != nil {
		return diag.From(err).At(diag.Line(name, 0))
	}
	j.findUnit(chosen)
	switch {
	case chosen.data.isObject():
		return j.readNested(chosen.data)
	case isMatrix(chosen.data):
		return j.readMatrix(chosen)
	}
	return j.readRecords(chosen.data)
}

// find returns the outermost values that pass the test.
func find(in found, test func(*value) bool) (all []found) {
	if test(in.data) {
		return []found{in}
	}
	for i := range in.data.members {
		all = append(all, find(found{in.data, &in.data.members[i]}, test)...)
	}
	return all
}

// isNested recognises {"a": {"b": ...}, "b": {...}} by a key on both levels.
func isNested(v *value) bool {
	if !v.isObject() || !v.all(func(row *value) bool { return row.isObject() || row.open == 0 && row.text == "" }) {
		return false
	}
	rows := map[string]bool{}
	for _, row := range v.members {
		rows[row.key] = true
	}
	return slices.ContainsFunc(v.members, func(row value) bool {
		return slices.ContainsFunc(row.members, func(cell value) bool { return rows[cell.key] })
	})
}

// isRectangle recognises {"a": {"b": 1}}, whose rows and columns all differ.
func isRectangle(v *value) bool {
	return v.isObject() && v.all(func(row *value) bool { return row.isObject() && row.all(holdsLatency) })
}

func isMatrix(v *value) bool {
	return v.isArray() && v.all(func(row *value) bool { return row.isArray() && row.all(holdsLatency) })
}

func holdsLatency(v *value) bool { return v.open == 0 && isValue(v.text) }

func (j *jsonReader) isRecords(v *value) bool {
	if !v.isArray() || !v.all((*value).isObject) {
		return false
	}
	_, named := table.FindHeader([]table.Row{{Cells: v.members[0].keys()}}, j.columns.All(), j.Columns)
	return named >= 2
}

// choose picks among several sets of latencies by the key of each.
func (j *jsonReader) choose(candidates []found) (found, error) {
	var keys []string
	for _, c := range candidates {
		keys = append(keys, c.data.key)
	}
	switch at := slices.Index(keys, j.Columns["value"].Name); {
	case len(candidates) == 0:
		return found{}, diag.Errorf("the JSON has no latencies").
			Hintf(`expected {"a": {"b": 12}}, [{"from": "a", "to": "b", "value": 12}] or a matrix`)
	case len(candidates) == 1:
		return candidates[0], nil
	case at >= 0 && keys[at] != "":
		return candidates[at], nil
	}
	return found{}, diag.Errorf("the latencies may be under %s", diag.JoinQuoted(keys, "or")).
		Hintf("choose one after the file's name, as in { value %q }", keys[0])
}

func (j *jsonReader) findUnit(f found) {
	_, suffix := table.SplitUnit(f.data.key)
	j.stated = unitOf(suffix)
	for _, beside := range f.parent.members {
		if key := table.Fold(beside.key); key == "unit" || key == "units" {
			j.stated, _ = unit.Time(strings.ToLower(beside.text))
		}
	}
}

// bind finds the columns among a record's keys.
func (j *jsonReader) bind(record *value, columns []*table.Column) error {
	keys := record.keys()
	if j.bound != nil && slices.Equal(keys, j.bound) {
		return nil
	}
	j.bound = nil
	if _, err := table.Bind(keys, columns, j.Columns); err != nil {
		return diag.From(err).At(diag.Line(j.name, record.line))
	}
	j.bound = keys
	return nil
}

func (j *jsonReader) addValue(from, to string, v *value, stated time.Duration) error {
	at := diag.Line(j.name, v.line)
	blank := v.open == 0 && table.IsBlank([]byte(v.text))
	j.tally.Rows++
	if blank {
		j.tally.Skip("no value", 1, at)
		return j.addNamed(from, to, 0, true, at)
	}
	dialect := table.Dialect{Decimal: '.'}
	if v.quoted {
		dialect.Decimal = j.Decimal
	}
	if stated == 0 {
		stated = j.stated
	}
	ms, err := dialect.Latency([]byte(v.text), j.Implied(stated))
	if err != nil {
		p := diag.From(err).At(at)
		p.Message = "from " + diag.Quote(from) + " to " + diag.Quote(to) + ": " + p.Message
		return p
	}
	return j.addNamed(from, to, ms, false, at)
}

func (j *jsonReader) readNested(rows *value) error {
	for _, row := range rows.members {
		if _, err := j.graph.Node(row.key); err != nil {
			return diag.From(err).At(diag.Line(j.name, row.line))
		}
	}
	for _, row := range rows.members {
		for _, cell := range row.members {
			if err := j.addCell(row.key, &cell); err != nil {
				return err
			}
		}
	}
	return nil
}

// addCell records a latency, a list of samples, or one of several statistics.
func (j *jsonReader) addCell(from string, cell *value) error {
	switch column := &j.columns.Value; {
	case cell.isObject():
		if err := j.bind(cell, []*table.Column{column}); err != nil {
			return err
		}
		return j.addValue(from, cell.key, &cell.members[column.Index], column.TimeUnit)
	case cell.isArray():
		for _, sample := range cell.members {
			if err := j.addValue(from, cell.key, &sample, 0); err != nil {
				return err
			}
		}
		return nil
	}
	return j.addValue(from, cell.key, cell, 0)
}

func (j *jsonReader) readRecords(records *value) error {
	c := j.columns
	for _, record := range records.members {
		if err := j.bind(&record, c.All()); err != nil {
			return err
		}
		fields := record.members
		if err := j.addValue(fields[c.From.Index].text, fields[c.To.Index].text, &fields[c.Value.Index], c.Value.TimeUnit); err != nil {
			return err
		}
	}
	return nil
}

// readMatrix takes the nodes' names from an array of as many strings beside it.
func (j *jsonReader) readMatrix(f found) error {
	var l layout
	for _, beside := range f.parent.members {
		if l.columns == nil && beside.isArray() && len(beside.members) == len(f.data.members) && beside.all(func(v *value) bool { return v.quoted }) {
			for _, name := range beside.members {
				l.columns = append(l.columns, name.text)
			}
		}
	}
	var rows []squareRow
	for _, cells := range f.data.members {
		row := squareRow{at: diag.Line(j.name, cells.line)}
		for _, cell := range cells.members {
			ms, err := table.Dialect{Decimal: '.'}.Latency([]byte(cell.text), j.Implied(j.stated))
			if table.IsBlank([]byte(cell.text)) {
				ms = -1
			} else if err != nil {
				return diag.From(err).At(diag.Line(j.name, cell.line))
			}
			row.values = append(row.values, ms)
		}
		rows = append(rows, row)
		j.tally.Rows++
	}
	return j.addSquare(rows, l, diag.Line(j.name, 0))
}
