package compiler

import (
	"cmp"
	"slices"

	"mcperf/compiler/problem"
)

// fullGrid is the most servers × intervals for which each gets a row, so that
// ordinary models keep a regular shape. Beyond it, rows with no store are left out.
const fullGrid = 200_000

// loadedIntervals returns, by node, the intervals that get a row for their load.
func (b *builder) loadedIntervals() ([][]problem.Span, error) {
	loaded := make([][]problem.Span, len(b.Nodes))
	if b.everyLoadRow || b.Form == problem.Literal || b.Class.Strict || len(b.Servers)*b.Intervals <= fullGrid {
		for _, m := range b.Servers {
			loaded[m] = []problem.Span{{First: 0, Last: b.Intervals - 1}}
		}
		return loaded, checkSharedRows(len(b.Servers) * b.Intervals)
	}
	o, size := b.NewObject(), Size{}
	for k := range b.Objects {
		o.Describe(k)
		for at := range o.Steps {
			m, span := o.Holders[o.Steps[at].Holder].Node, stored(&o.Steps[at])
			loaded[m], size.Columns = append(loaded[m], span), size.Columns+span.Len()
		}
		if err := checkSize(size); err != nil {
			return nil, err
		}
	}
	rows := 0
	for m, spans := range loaded {
		slices.SortFunc(spans, func(x, y problem.Span) int { return cmp.Compare(x.First, y.First) })
		loaded[m] = spans[:0]
		for _, span := range spans {
			loaded[m] = problem.Extend(loaded[m], span)
		}
		for _, span := range loaded[m] {
			rows += span.Len()
		}
	}
	return loaded, checkSharedRows(rows)
}

// rowsByInterval finds one server's shared rows, which cover some stretches.
type rowsByInterval []rowStretch

type rowStretch struct {
	problem.Span
	firstRow int
}

// addRowsByInterval has add make one shared row for each interval of the spans.
func (b *builder) addRowsByInterval(spans []problem.Span, add func(interval int)) rowsByInterval {
	var rows rowsByInterval
	for _, span := range spans {
		rows = append(rows, rowStretch{span, b.nextShared})
		for i := span.First; i <= span.Last; i++ {
			add(i)
		}
	}
	return rows
}

func (rows rowsByInterval) at(interval int) int {
	at := 0
	if len(rows) > 1 {
		at, _ = slices.BinarySearchFunc(rows, interval, func(r rowStretch, i int) int { return cmp.Compare(r.Last, i) })
	}
	return rows[at].firstRow + interval - rows[at].First
}
