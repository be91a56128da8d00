// Package parallel shares batches of work among goroutines.
package parallel

import (
	"runtime"
	"sync/atomic"
	"time"
)

// Pool is a worker pool for batches that may be very short. Its goroutines start
// when they are needed and end by themselves, so it needs no closing.
type Pool struct {
	running []atomic.Bool // by worker; worker 0 is the caller of Run
	current atomic.Pointer[batch]
	// backwards alternates, so that a worker starts on what is still in its cache.
	backwards bool
}

// spinTime is how long a worker polls before it gives up its thread. A batch may
// last 100 µs, which is about what it takes to wake a thread again.
const spinTime = 300 * time.Microsecond

type batch struct {
	job        func(worker, item int)
	claimed    []atomic.Bool // by item
	unfinished atomic.Int64
	done       chan struct{}
	backwards  bool
}

// NewPool returns a pool of so many workers, and of at least one.
func NewPool(workers int) *Pool { return &Pool{running: make([]atomic.Bool, max(1, workers))} }

// Run calls job once for each item from 0 to count−1, in no set order, and returns
// when all are done. Calls with the same worker number never overlap, so a job may
// keep scratch memory by worker. A pool runs one batch at a time.
func (p *Pool) Run(count int, job func(worker, item int)) {
	if count == 0 {
		return
	}
	p.backwards = !p.backwards
	b := &batch{job: job, claimed: make([]atomic.Bool, count), done: make(chan struct{}), backwards: p.backwards}
	b.unfinished.Store(int64(count))
	p.current.Store(b)
	for worker := 1; worker < min(len(p.running), count); worker++ {
		wasIdle := p.running[worker].CompareAndSwap(false, true)
		if wasIdle {
			go p.serve(worker)
		}
	}
	p.work(b, 0)
	for start := time.Now(); b.unfinished.Load() > 0 && time.Since(start) < spinTime; {
		runtime.Gosched()
	}
	<-b.done
	p.current.Store(nil)
}

// serve works on each batch that comes, until none has come for a while.
func (p *Pool) serve(worker int) {
	var last *batch
	for {
		for idleSince := time.Now(); time.Since(idleSince) < spinTime; runtime.Gosched() {
			if b := p.current.Load(); b != nil && b != last {
				p.work(b, worker)
				last, idleSince = b, time.Now()
			}
		}
		// A batch that began just now still counts on this worker.
		p.running[worker].Store(false)
		b := p.current.Load()
		resumed := b != nil && b != last && p.running[worker].CompareAndSwap(false, true)
		if !resumed {
			return
		}
	}
}

// work takes the worker's own share of the items, and then what others have left.
func (p *Pool) work(b *batch, worker int) {
	count, workers := len(b.claimed), len(p.running)
	for step := range count {
		item := (count*worker/workers + step) % count
		if b.backwards {
			item = (count*(worker+1)/workers - 1 - step + count) % count
		}
		mine := !b.claimed[item].Load() && b.claimed[item].CompareAndSwap(false, true)
		if !mine {
			continue
		}
		b.job(worker, item)
		left := b.unfinished.Add(-1)
		if left == 0 {
			close(b.done)
		}
	}
}
