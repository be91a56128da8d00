package topology

import (
	"bytes"
	"cmp"
	"regexp"
	"strings"

	"mcperf/dsl/internal/input"
	"mcperf/dsl/internal/latency"
	"mcperf/dsl/internal/table"
)

var commentLine = regexp.MustCompile(`(?m)^[ \t]*(#|%|//).*$`)

// readEdgeList reads lines of two nodes and perhaps a latency, as Rocketfuel's
// maps have, or a table with such columns.
func (b *builder) readEdgeList(name string, text []byte) error {
	lines := input.TextLines(name, commentLine.ReplaceAll(text, nil))
	t := table.NewReader(lines, b.Decimal)
	if isSpaced(lines.Peek(100)) {
		t.Delimiter = table.Spaces
	}
	columns, options := latency.NewPairColumns(), b.Options.Options
	columns.Value.Required = false
	columns.Value.Usual = append(columns.Value.Usual, "weight")
	if sample := t.Sample(); len(options.Columns) == 0 && !columns.NamedIn(sample) {
		options = options.ByPosition(t, sample, b.tally)
	} else if header, _ := table.FindHeader(sample, columns.All(), options.Columns); len(header.Cells) > 2 {
		b.attributes = header.Cells[2:]
	}
	return columns.EachPair(t, options, b.tally, func(p latency.Pair) error {
		from, errFrom := b.graph.Node(p.From)
		to, errTo := b.graph.Node(p.To)
		if err := cmp.Or(errFrom, errTo); err != nil {
			return err
		}
		if p.Blank {
			return b.linkByDefault(from, to, p.At)
		}
		b.stated++
		return b.link(from, to, p.Latency, p.At)
	})
}

// isSpaced reports whether most lines are "a b 12". Rocketfuel's names have
// commas, which would otherwise pass for the delimiter.
func isSpaced(sample [][]byte) bool {
	spaced, others := 0, 0
	for _, line := range sample {
		fields := strings.Fields(string(line))
		if len(fields) >= 3 && table.IsNumber(fields[2]) && !strings.HasSuffix(fields[1], ",") && !bytes.ContainsAny(line, "\t;|") {
			spaced++
		} else if len(fields) > 0 {
			others++
		}
	}
	return spaced > others
}
