package latency

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/limit"
	"mcperf/dsl/internal/network"
	"mcperf/dsl/internal/table"
	"mcperf/dsl/internal/unit"
)

// layout is where a square table keeps its names and its values.
type layout struct {
	start    int      // the line of the first row of values
	labelled bool     // each row begins with its node's name
	columns  []string // the nodes above the values; nil if there is no header
	corner   string   // the header's cell above the rows' names
	unit     time.Duration
}

func isValue(cell string) bool {
	return table.IsBlank([]byte(cell)) || table.IsLost([]byte(cell)) || table.IsNumber(cell)
}

func unitOf(name string) time.Duration {
	length, _ := unit.Time(name)
	return length
}

// holdsValues reports whether most of a row's cells after the first are numbers
// or blanks. That leaves a mistyped value to be reported as such.
func holdsValues(row table.Row) bool {
	numbers, others := 0, 0
	for _, cell := range row.Cells[1:] {
		if table.IsNumber(cell) {
			numbers++
		} else if !isValue(cell) {
			others++
		}
	}
	return numbers > 0 && numbers >= others
}

// withoutBlankEnd drops the empty cells that spreadsheets pad rows with.
func withoutBlankEnd(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// findLayout returns false if the sample has no values.
func findLayout(sample []table.Row) (l layout, ok bool) {
	first := slices.IndexFunc(sample, holdsValues)
	if first < 0 {
		return l, false
	}
	header := slices.IndexFunc(sample, func(row table.Row) bool { return namesRowsOf(row, sample) })
	if header < 0 || header > first {
		// The widest row above the values, unless it is too narrow to be more than a title.
		header = -1
		width := max(len(withoutBlankEnd(sample[first].Cells))/2, 1)
		for i, row := range sample[:first] {
			if n := len(withoutBlankEnd(row.Cells)); n > width || n == width && header >= 0 {
				header, width = i, n
			}
		}
	}
	if header < 0 {
		return layout{start: sample[first].Line, labelled: !isValue(sample[first].Cells[0])}, true
	}
	names := withoutBlankEnd(sample[header].Cells)
	l = layout{start: sample[header].Line + 1, columns: names}
	rows := sample[header+1:]
	l.labelled = header == first || slices.ContainsFunc(rows, func(row table.Row) bool {
		return !isValue(row.Cells[0])
	})
	noCorner := slices.ContainsFunc(rows, func(row table.Row) bool { return row.Cells[0] == names[0] }) &&
		slices.ContainsFunc(rows, func(row table.Row) bool { return len(row.Cells) > len(sample[header].Cells) })
	if l.labelled && !noCorner {
		_, suffix := table.SplitUnit(names[0])
		l.corner, l.columns, l.unit = names[0], names[1:], unitOf(suffix)
	}
	return l, true
}

// namesRowsOf reports whether the row is a header: most of its names begin later
// rows. Under a blank corner, the first row of a symmetric table with no names
// does too, so numbers there are names only if they count upward.
func namesRowsOf(header table.Row, sample []table.Row) bool {
	names := withoutBlankEnd(header.Cells)
	if len(names) < 2 || table.IsNumber(names[0]) {
		return false
	}
	later, named := 0, 0
	for _, row := range sample {
		if row.Line > header.Line {
			later++
			if row.Cells[0] != "" && slices.ContainsFunc(names[1:], func(name string) bool {
				return strings.EqualFold(name, row.Cells[0])
			}) {
				named++
			}
		}
	}
	return 2*named > later && (names[0] != "" || !holdsValues(header) || countsUpward(names[1:]))
}

func countsUpward(cells []string) bool {
	first, _ := strconv.Atoi(cells[0])
	for i, cell := range cells {
		if cell != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

// squareRow is a row of values whose columns may not have names yet.
type squareRow struct {
	label  string
	values []float64 // -1 where blank
	at     diag.Span
}

func (r *reader) readSquare(t *table.Reader, sample []table.Row) error {
	l, ok := findLayout(sample)
	if !ok {
		return diag.Errorf("the file has no latencies").At(diag.Line(t.Name, 0)).
			Hintf("expected a square table of numbers, a table with from, to and value columns, or JSON")
	}
	header := diag.Line(t.Name, max(l.start-1, 1))
	if err := l.checkEnds(sample); err != nil {
		return err.At(header)
	}
	l.warnOfOneColumn(sample, header, r.tally)
	units := make([]time.Duration, len(l.columns))
	for i, name := range l.columns {
		if bare, suffix := table.SplitUnit(name); unitOf(suffix) != 0 && name[len(name)-1] == ')' {
			l.columns[i], units[i] = bare, unitOf(suffix)
		}
	}
	var rows []squareRow
	for t.Next() {
		if t.Number < l.start {
			continue
		}
		r.tally.Rows++
		if l.isAside(t.Strings()) {
			r.tally.Skip("remark or total", 1, t.Span())
			continue
		}
		if len(rows) == limit.Nodes || len(t.Cells) > limit.Nodes+2 {
			return t.Place(network.TooManyNodes(), nil)
		}
		row, err := r.squareRow(t, l, units)
		if err != nil {
			return err
		}
		rows = append(rows, row)
	}
	if err := t.Err(); err != nil {
		return err
	}
	return r.addSquare(rows, l, diag.Line(t.Name, 0))
}

// isAside reports whether a row is a remark or a spreadsheet's total, not a node's.
func (l layout) isAside(cells []string) bool {
	if l.columns == nil || isValue(cells[0]) ||
		slices.ContainsFunc(l.columns, func(name string) bool { return strings.EqualFold(name, cells[0]) }) {
		return false
	}
	return len(withoutBlankEnd(cells)) == 1 || table.IsSummary(cells[0])
}

// spellAsRows gives each column the spelling of the row that it differs from
// only in case, spaces or punctuation, if there is just one such row.
func spellAsRows(columns []string, rows []squareRow) {
	spellings := map[string][]string{}
	for _, row := range rows {
		spellings[table.Fold(row.label)] = append(spellings[table.Fold(row.label)], row.label)
	}
	for i, name := range columns {
		if same := spellings[table.Fold(name)]; len(same) == 1 && same[0] != "" && !slices.Contains(columns, same[0]) {
			columns[i] = same[0]
		}
	}
}

func (r *reader) squareRow(t *table.Reader, l layout, units []time.Duration) (squareRow, error) {
	row, cells := squareRow{at: t.Span()}, t.Cells
	if l.labelled {
		row.label, cells = string(cells[0]), cells[1:]
		if row.label == "" {
			return row, t.Place(diag.Errorf("the row does not begin with a node's name").
				Hintf("name its node, or remove the row"), nil)
		}
	}
	for i, cell := range cells {
		if r.isUnmeasured(cell) {
			row.values = append(row.values, -1)
			continue
		}
		stated := l.unit
		if l.columns != nil && i >= len(l.columns) {
			return row, t.Place(diag.Errorf("the row has more values than the header has nodes (%d)", len(l.columns)),
				cell)
		} else if l.columns != nil && units[i] != 0 {
			stated = units[i]
		}
		ms, err := t.Latency(cell, r.Implied(stated))
		if err != nil {
			p := diag.From(t.Place(err, cell))
			if p.Hint == "" {
				p.Hintf("a row is a node's name, then only latencies; leave a cell blank if it was not measured")
			}
			return row, p
		}
		row.values = append(row.values, ms)
	}
	return row, nil
}

// addSquare names the rows and columns that have no names, and records the values.
func (r *reader) addSquare(rows []squareRow, l layout, file diag.Span) error {
	columns := l.columns
	switch {
	case r.Names != nil && (l.labelled || columns != nil):
		return diag.Errorf("the table names its own nodes").Hintf("remove the names statement").At(file)
	case r.Names != nil:
		columns = r.Names
	case columns == nil:
		for i, row := range rows {
			if !l.labelled {
				row.label = "n" + strconv.Itoa(i)
			}
			columns = append(columns, row.label)
		}
		if !l.labelled {
			r.tally.Notef("the table names no nodes, so they are n0, n1 and so on")
		}
	}
	if !l.labelled && len(rows) != len(columns) {
		return diag.Errorf("the table has %s for %s", diag.Count(len(rows), "row"), diag.Count(len(columns), "name")).
			Hintf("give each node a row, or begin each row with its node's name").At(file)
	}
	spellAsRows(columns, rows)
	nodes := make([]int32, len(columns))
	for i, name := range columns {
		var err error
		if nodes[i], err = r.graph.Node(name); err != nil {
			return diag.From(err).At(diag.Line(file.File, max(l.start-1, 1)))
		}
	}
	for i, row := range rows {
		if !l.labelled {
			row.label = columns[i]
		}
		from, err := r.graph.Node(row.label)
		if err != nil {
			return diag.From(err).At(row.at)
		}
		if len(row.values) < len(rows[0].values) && len(row.values) < len(nodes) {
			r.tally.Warnings.Warnf(row.at, "the row ends after %d of %s", len(row.values),
				diag.Count(len(nodes), "value")).
				Hintf("the rest are taken as not measured; check that the row is not cut short")
		}
		for j, ms := range row.values {
			if ms >= 0 && j >= len(nodes) {
				return diag.Errorf("the table is not square: it has %s but more columns", diag.Count(len(rows), "row")).
					Hintf("name the columns' nodes in a header").At(row.at)
			} else if ms >= 0 {
				r.add(from, nodes[j], ms, row.at)
			}
		}
	}
	return nil
}
