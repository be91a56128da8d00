package builtin

import (
	"runtime"
	"sync/atomic"
	"time"
)

// crew shares batches of items among goroutines. A batch may last a tenth of a
// millisecond, which is about what it takes to wake a thread, so helpers linger
// for the next one. They then end by themselves.
type crew struct {
	present []atomic.Bool // by worker; worker 0 is the caller
	current atomic.Pointer[batch]
	// backwards alternates, so that a worker starts on what is still in its cache.
	backwards bool
}

const linger = 300 * time.Microsecond

type batch struct {
	job       func(worker, item int)
	claimed   []atomic.Bool
	finished  atomic.Int64
	backwards bool
}

func newCrew(size int) *crew { return &crew{present: make([]atomic.Bool, size)} }

// run calls job once for each of count items, and returns when all are done.
func (c *crew) run(count int, job func(worker, item int)) {
	c.backwards = !c.backwards
	b := &batch{job: job, claimed: make([]atomic.Bool, count), backwards: c.backwards}
	c.current.Store(b)
	for worker := 1; worker < min(len(c.present), count); worker++ {
		if c.present[worker].CompareAndSwap(false, true) {
			go c.help(worker)
		}
	}
	c.work(b, 0)
	for b.finished.Load() < int64(count) {
		runtime.Gosched()
	}
	c.current.Store(nil)
}

func (c *crew) help(worker int) {
	defer c.present[worker].Store(false)
	var done *batch
	for idleSince := time.Now(); time.Since(idleSince) < linger; runtime.Gosched() {
		if b := c.current.Load(); b != nil && b != done {
			c.work(b, worker)
			done, idleSince = b, time.Now()
		}
	}
}

// work takes the worker's own share of the items, and then what others have left.
func (c *crew) work(b *batch, worker int) {
	count, workers := len(b.claimed), len(c.present)
	for step := range count {
		item := (count*worker/workers + step) % count
		if b.backwards {
			item = (count*(worker+1)/workers - 1 - step + count) % count
		}
		if !b.claimed[item].Load() && b.claimed[item].CompareAndSwap(false, true) {
			b.job(worker, item)
			b.finished.Add(1)
		}
	}
}
