package demand

import (
	"math"
	"math/bits"
	"time"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/input"
	"mcperf/dsl/internal/limit"
	"mcperf/dsl/internal/trace"
	"mcperf/dsl/scenario"
)

// Binner sums one trace's requests by node, object and bin of time. Bins become
// intervals only when all traces are read, since the earliest request decides
// which is the first.
type Binner struct {
	Timeline *Timeline
	Sites    *Sites
	Objects  *Objects
	Tally    *input.Tally
	Keep     bool // the requests themselves too

	// Unknown counts the rows of each of the first unknown sites.
	Unknown map[string]int64

	bins     []bin
	binIndex map[int64]int32
	current  int32 // the bin of the last request
	sums     sumTable
	accesses int64
	requests []scenario.Request // with times since 1970
}

// bin is one interval's length of time.
type bin struct {
	start       time.Duration // since 1970
	first, last time.Duration // of its requests
	rows        int64
	at          diag.Span // of the first row read
}

// UnknownSite is why the rows of a site that is at no node are skipped.
const UnknownSite = "unknown site"

// Add counts a request or records why not.
func (b *Binner) Add(r *trace.Request) error {
	node := b.Sites.Node(r.Site)
	if node == NoNode {
		b.skipUnknown(r)
		return nil
	}
	if b.Timeline.Fixed {
		if reason := b.Timeline.excludes(r.Time); reason != "" {
			b.Tally.Skip(reason, 1, r.At)
			return nil
		}
	}
	if err := b.enterBin(r); err != nil {
		return err
	}
	object, err := b.Objects.Number(r.Object)
	if err != nil {
		return err
	}
	if object == LeftOut {
		b.Tally.Skip(OutsideSample, 1, r.At)
		return nil
	}
	b.bins[b.current].rows++
	b.Objects.SawSize(object, r.Size)
	if b.accesses += r.Count; b.accesses > limit.Count {
		return tooManyAccesses()
	}
	sum := b.sums.find(cellKey(object, node, b.current))
	switch {
	case sum == nil:
		return tooManyCells()
	case r.Write:
		sum.writes += r.Count
	default:
		sum.reads += r.Count
	}
	if b.Keep {
		if b.accesses > limit.Requests {
			return diag.Errorf("the trace has more than the limit of %s to replay", diag.Count(limit.Requests, "request")).Hintf("keep a part of it, as with: keep sample 10%%")
		}
		for range r.Count {
			b.requests = append(b.requests, scenario.Request{Time: r.Time, Object: object, Node: uint16(node), Write: r.Write})
		}
	}
	return nil
}

func (b *Binner) skipUnknown(r *trace.Request) {
	const mostNamed = 1000
	b.Tally.Skip(UnknownSite, 1, r.At)
	if b.Unknown == nil {
		b.Unknown = map[string]int64{}
	}
	if _, named := b.Unknown[string(r.Site)]; named || len(b.Unknown) < mostNamed {
		b.Unknown[string(r.Site)]++
	}
}

// enterBin makes the request's bin the current one.
func (b *Binner) enterBin(r *trace.Request) error {
	if len(b.bins) == 0 || uint64(r.Time-b.bins[b.current].start) >= uint64(b.Timeline.Interval) {
		start := r.Time - (r.Time-b.Timeline.Start)%b.Timeline.Interval
		index, ok := b.binIndex[int64(start)]
		if !ok {
			if len(b.bins) == limit.Intervals {
				return diag.Errorf("the trace fills more than the limit of %s", diag.Count(limit.Intervals, "interval")).Hintf("use longer intervals")
			}
			if b.binIndex == nil {
				b.binIndex = map[int64]int32{}
			}
			index = int32(len(b.bins))
			b.binIndex[int64(start)] = index
			b.bins = append(b.bins, bin{start: start, first: math.MaxInt64, at: r.At})
		}
		b.current = index
	}
	current := &b.bins[b.current]
	current.first, current.last = min(current.first, r.Time), max(current.last, r.Time)
	return nil
}

// A cell's key has its object, node and bin in fields wide enough for the limits.
const nodeBits, binBits = 16, 20

func cellKey(object, node, bin int32) uint64 {
	return uint64(object+1)<<(nodeBits+binBits) | uint64(node)<<binBits | uint64(bin)
}

func splitKey(key uint64) (object, node, bin int32) {
	return int32(key>>(nodeBits+binBits)) - 1, int32(key >> binBits & (1<<nodeBits - 1)), int32(key & (1<<binBits - 1))
}

// sumTable is a hash table with open addressing. It updates a sum with one probe
// of memory, where a map of pointers takes two.
type sumTable struct {
	slots []sum
	used  int
}

type sum struct {
	key           uint64 // 0 in a free slot
	reads, writes int64
}

// find returns the key's sum, or nil if it is new and the table is at its limit.
func (t *sumTable) find(key uint64) *sum {
	if 4*t.used >= 3*len(t.slots) {
		old := t.slots
		t.slots = make([]sum, max(2*len(old), 1<<10))
		for _, s := range old {
			if s.key != 0 {
				*t.slot(s.key) = s
			}
		}
	}
	s := t.slot(key)
	if s.key == 0 {
		if t.used == limit.Cells {
			return nil
		}
		s.key = key
		t.used++
	}
	return s
}

func (t *sumTable) slot(key uint64) *sum {
	at, _ := bits.Mul64(scramble(key), uint64(len(t.slots)))
	for t.slots[at].key != key && t.slots[at].key != 0 {
		at = (at + 1) & uint64(len(t.slots)-1)
	}
	return &t.slots[at]
}
