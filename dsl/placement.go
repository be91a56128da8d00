package dsl

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"io"
	"strconv"

	"mcperf/dsl/internal/table"
	"mcperf/dsl/scenario"
)

// TextCell guards a CSV cell against being read as a formula: it puts an
// apostrophe before a name that begins with =, +, - or @. So that LoadPlacement
// can undo it exactly, it does the same where apostrophes come before those.
func TextCell(name string) string {
	if table.NeedsGuard(name) {
		return "'" + name
	}
	return name
}

// numberedBy names the further column that marks a placement of the per-access model.
const numberedBy = "numbered_by"

// numbering is what that column says on each row. The order of counts depends on the seed.
func numbering(s *scenario.Scenario) string {
	switch {
	case s.Sequence == nil:
		return "interval"
	case s.Sequence.Untimed > 0:
		return "request with seed " + strconv.FormatUint(s.Sequence.Seed, 10)
	}
	return "request"
}

// WritePlacement writes rows as CSV under the header node,object,first,last. In the
// per-access model a further column says that first and last are numbers of requests.
func WritePlacement(w io.Writer, s *scenario.Scenario, rows []scenario.Holding) error {
	const bufferBytes = 64 << 10 // few system calls for a file of gigabytes
	out := bufio.NewWriterSize(w, bufferBytes)
	header, end := "node,object,first,last", "\n"
	if s.Sequence != nil {
		header, end = header+","+numberedBy, ","+numbering(s)+end
	}
	out.WriteString(header + "\n") // Flush reports a failure
	var quoter cellQuoter
	nodes := make([]string, len(s.Nodes))
	for n, node := range s.Nodes {
		nodes[n] = string(quoter.cell(node.Name))
	}
	var object, line []byte
	for at, row := range rows {
		if at == 0 || row.Object != rows[at-1].Object {
			object = quoter.cell(s.Objects[row.Object].Name)
		}
		line = append(append(line[:0], nodes[row.Node]...), object...)
		line = strconv.AppendInt(line, int64(row.First), 10)
		line = strconv.AppendInt(append(line, ','), int64(row.Last), 10)
		line = append(line, end...)
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return out.Flush()
}

// cellQuoter encodes a name once for all the rows that have it.
type cellQuoter struct {
	text bytes.Buffer
	csv  *csv.Writer
}

// cell returns a name as CSV with a comma after it, valid until the next call.
func (q *cellQuoter) cell(name string) []byte {
	if q.csv == nil {
		q.csv = csv.NewWriter(&q.text)
	}
	q.text.Reset()
	q.csv.Write([]string{TextCell(name), ""}) // a buffer cannot fail
	q.csv.Flush()
	return q.text.Bytes()[:q.text.Len()-len("\n")]
}
