package trace

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/table"
)

// mostKeys bounds the columns of a log, since keys that are data, such as ids,
// would have no end.
const mostKeys = 500

// prefixKey names the column that has the time in a line's prefix.
const prefixKey = "(prefix)"

// keyedRow is a row of a log in which each value comes with its key.
type keyedRow struct {
	names   []string
	columns map[string]int
	cells   [][]byte
	wanted  []bool // by column, once they are chosen: the others need no decoding
}

// column returns the number of the key's column, which it adds if it is new, or -1.
func (k *keyedRow) column(name []byte) int {
	if column, ok := k.columns[string(name)]; ok {
		return column
	}
	if len(k.names) == mostKeys {
		return -1
	}
	if k.columns == nil {
		k.columns = map[string]int{}
	}
	k.names, k.cells = append(k.names, string(name)), append(k.cells, nil)
	k.columns[k.names[len(k.names)-1]] = len(k.names) - 1
	return len(k.names) - 1
}

func (k *keyedRow) set(name, value []byte) {
	if column := k.column(name); column >= 0 {
		k.cells[column] = value
	}
}

// readKeyed reads a log whose keys are its columns. A key may first appear on any line.
func (r *rowReader) readKeyed(row *keyedRow, split func([]byte) ([][]byte, error), none *diag.Problem) error {
	r.rows.Split = split
	sample := r.rows.Sample()
	if len(sample) == 0 {
		if r.rows.Next() {
			return cmp.Or(r.rows.CheckShape(&table.Header{}), r.atLine(none, 1))
		}
		return cmp.Or(r.rows.Err(), r.atLine(none, 1))
	}
	if err := r.choose(table.NewHeader(slices.Clip(row.names), sample)); err != nil {
		return r.atLine(err, 1)
	}
	markWanted := func() {
		row.wanted = make([]bool, len(row.names))
		for _, c := range r.columns() {
			if c.Found() {
				row.wanted[c.Index] = true
			}
		}
	}
	markWanted()
	r.rows.Split = func(line []byte) ([][]byte, error) {
		cells, err := split(line)
		if len(row.names) > len(r.header.Names) && r.failure == nil {
			late := table.Row{Cells: make([]string, len(row.cells))}
			for i, cell := range row.cells {
				late.Cells[i] = string(cell)
			}
			r.chooseAgain(table.NewHeader(slices.Clip(row.names), append(slices.Clip(sample), late)))
			markWanted()
		}
		if r.failure != nil {
			return nil, nil
		}
		return cells, err
	}
	return r.readAll()
}

var keyValues = regexp.MustCompile(
	`^(?:(?:[\w.@-]+=(?:"(?:[^"\\]|\\.)*"|\S*) +){2}[\w.@-]+=|(?:[A-Za-z][\w.-]*:[^\t]*\t){2}[\w.-]+:)`)

func isKeyValues(line []byte) bool { return keyValues.Match(line) }

// readKeyValues reads logfmt's `a=1 b="x y"`, and LTSV's `a:1`, apart by tabs.
func (r *rowReader) readKeyValues() error {
	row := &keyedRow{}
	return r.readKeyed(row, row.splitPairs, diag.Errorf("the file has no key=value pairs"))
}

func (k *keyedRow) splitPairs(line []byte) ([][]byte, error) {
	when, line, _ := cutPrefix(line)
	line = bytes.TrimSpace(line)
	if len(line) == 0 {
		return nil, nil
	}
	clear(k.cells)
	if when != nil {
		k.set([]byte(prefixKey), when)
	}
	at, pairs := bytes.IndexAny(line, ":="), 0
	if at >= 0 && line[at] == ':' && bytes.IndexByte(line, '\t') >= 0 {
		for pair := range bytes.SplitSeq(line, []byte("\t")) {
			key, value, _ := bytes.Cut(pair, []byte(":"))
			k.set(key, bytes.TrimSpace(value))
		}
		return k.cells, nil
	}
	for line = skipSpaces(line); len(line) > 0; line = skipSpaces(line) {
		word, rest := cutWord(line)
		if key, value, isPair := bytes.Cut(word, []byte("=")); isPair {
			if bytes.HasPrefix(value, []byte(`"`)) {
				value, rest = cutField(line[len(key)+1:])
			}
			k.set(key, value)
			pairs++
		}
		line = rest
	}
	if pairs == 0 {
		return nil, diag.Errorf("the line has no key=value pairs")
	}
	return k.cells, nil
}
