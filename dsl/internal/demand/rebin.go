package demand

import (
	"math"
	"math/bits"
	"time"

	"mcperf/dsl/scenario"
)

// Rebin returns the cells with intervals of another length. A cell that spans
// several new intervals is shared among them by time. Totals are kept, and the
// odd accesses fall at a phase that differs from cell to cell, so that no part
// of an old interval is favoured.
func (l *Cells) Rebin(old, length time.Duration) (*Cells, error) {
	pieces := int64(Cover(old, length))
	var expected int64
	for batch := range l.batches() {
		for _, c := range batch {
			expected += min(pieces, c.Reads+c.Writes)
		}
	}
	rebinned := &Cells{Intervals: Cover(time.Duration(l.Intervals)*old, length)}
	if err := rebinned.Expect(expected); err != nil {
		return nil, err
	}
	for batch := range l.batches() {
		for _, c := range batch {
			if err := rebinned.share(c, old, length); err != nil {
				return nil, err
			}
		}
	}
	return rebinned, nil
}

// share adds a cell of an old interval, visiting only the new ones that get an access.
func (l *Cells) share(c scenario.Cell, old, length time.Duration) error {
	phase := scramble(uint64(c.Object)<<32^uint64(c.Node)<<18^uint64(c.Interval)) % uint64(old)
	reads := spacing{start: time.Duration(c.Interval) * old, length: old, phase: phase, count: c.Reads}
	writes := reads
	writes.count = c.Writes
	for reads.taken < reads.count || writes.taken < writes.count {
		i := min(reads.next(), writes.next()) / length
		c.Interval, c.Reads, c.Writes = int32(i), reads.takeBefore((i+1)*length), writes.takeBefore((i+1)*length)
		if err := l.Add(c); err != nil {
			return err
		}
	}
	return nil
}

// spacing lays accesses evenly over an interval: by the time t into it,
// (count × t + phase) / length of them have come.
type spacing struct {
	start, length time.Duration
	phase         uint64 // below length
	count, taken  int64
}

// next returns the time of the first access that is not taken.
func (s *spacing) next() time.Duration {
	if s.taken == s.count {
		return math.MaxInt64
	}
	high, low := bits.Mul64(uint64(s.taken+1), uint64(s.length))
	low, borrow := bits.Sub64(low, s.phase+1, 0)
	quotient, _ := bits.Div64(high-borrow, low, uint64(s.count))
	return s.start + time.Duration(quotient)
}

// takeBefore returns how many more accesses come before the time t.
func (s *spacing) takeBefore(t time.Duration) int64 {
	high, low := bits.Mul64(uint64(s.count), uint64(min(t-s.start, s.length)))
	low, carry := bits.Add64(low, s.phase, 0)
	quotient, _ := bits.Div64(high+carry, low, uint64(s.length))
	more := int64(quotient) - s.taken
	s.taken += more
	return more
}

// Cover returns how many intervals of a length it takes to cover a time.
func Cover(total, length time.Duration) int { return int((total + length - 1) / length) }
