package demand

import (
	"time"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/limit"
	"mcperf/dsl/internal/trace"
	"mcperf/dsl/scenario"
)

// batchSize is how many requests or cells are handled together. With millions of
// objects nearly every look-up misses the processor's caches, and only a short
// loop over many lets those misses overlap. So many fit in the fastest cache.
const batchSize = 256

// A batch holds requests whose objects are yet to be looked up.
type batch struct {
	requests []pending
	names    [][]byte // of the requests' objects, in text
	text     []byte
}

type pending struct {
	time              time.Duration
	size              float64
	count             int64
	node, bin, object int32
	write             bool
	at                diag.Span
}

func (b *batch) add(r *trace.Request, node, bin int32) {
	b.requests = append(b.requests,
		pending{time: r.Time, size: r.Size, count: r.Count, node: node, bin: bin, write: r.Write, at: r.At})
	b.text = append(b.text, r.Object...)
	b.names = append(b.names, b.text[len(b.text)-len(r.Object):])
}

// Flush counts the requests that Add has put off. Call it at the end of a trace.
func (b *Binner) Flush() error {
	requests, names := b.batch.requests, b.batch.names
	b.batch = batch{requests[:0], names[:0], b.batch.text[:0]}
	b.Objects.index.Prefetch(b.Objects.List, names)
	for i := range requests {
		r := &requests[i]
		object, err := b.Objects.Number(names[i])
		if err != nil {
			return diag.From(err).At(r.at)
		}
		r.object = object
	}
	for i := range requests {
		if err := b.count(&requests[i]); err != nil {
			return diag.From(err).At(requests[i].at)
		}
	}
	return nil
}

func (b *Binner) count(r *pending) error {
	bin := &b.bins[r.bin]
	bin.rows++
	b.Objects.SawSize(r.object, r.size)
	if b.Timeline.Firsts != nil && r.count > 0 {
		b.Timeline.Firsts.sawRequest(r.object, r.node, r.time)
	}
	b.accesses += r.count
	if b.accesses > limit.Count {
		return tooManyAccesses()
	}
	more := accessSum{reads: r.count}
	if r.write {
		more = accessSum{writes: r.count}
	}
	if bin.sums.add(r.object, r.node, more) {
		b.cells++
	}
	if b.cells > limit.Cells {
		return tooManyCells()
	}
	if !b.Keep {
		return nil
	}
	if b.accesses > limit.Requests {
		return diag.Errorf("the trace has more than the limit of %s to replay", diag.Count(limit.Requests, "request")).
			Hintf("keep a part of it, as with: keep sample 10%%")
	}
	request := scenario.Request{Time: r.time, Object: r.object, Node: uint16(r.node), Write: r.write}
	for range r.count {
		b.requests = append(b.requests, request)
	}
	return nil
}
