package demand

import (
	"math/bits"
	"time"

	"mcperf/dsl/scenario"
)

// Rebin returns the ledger with intervals of another length. A cell that spans
// several new intervals is shared among them by time. Totals are kept, and the
// odd accesses fall at a phase that differs from cell to cell, so that no part
// of an old interval is favoured.
func (l *Ledger) Rebin(old, length time.Duration) (*Ledger, error) {
	pieces := int64((old + length - 1) / length)
	var expected int64
	for c := range l.all() {
		expected += min(pieces, c.Reads+c.Writes)
	}
	rebinned := &Ledger{Intervals: Cover(time.Duration(l.Intervals)*old, length)}
	if err := rebinned.Expect(expected); err != nil {
		return nil, err
	}
	for c := range l.all() {
		start := time.Duration(c.Interval) * old
		phase := scramble(uint64(c.Object)<<32^uint64(c.Node)<<18^uint64(c.Interval)) % uint64(old)
		// before returns how many of count accesses come before time t.
		before := func(count int64, t time.Duration) int64 {
			high, low := bits.Mul64(uint64(count), uint64(min(max(t-start, 0), old)))
			low, carry := bits.Add64(low, phase, 0)
			quotient, _ := bits.Div64(high+carry, low, uint64(old))
			return int64(quotient)
		}
		for i := start / length; i*length < start+old; i++ {
			err := rebinned.Add(scenario.Cell{
				Object: c.Object, Node: c.Node, Interval: int32(i),
				Reads:  before(c.Reads, (i+1)*length) - before(c.Reads, i*length),
				Writes: before(c.Writes, (i+1)*length) - before(c.Writes, i*length),
			})
			if err != nil {
				return nil, err
			}
		}
	}
	return rebinned, nil
}

// Cover returns how many intervals of a length it takes to cover a time.
func Cover(total, length time.Duration) int { return int((total + length - 1) / length) }
