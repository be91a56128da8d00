package parallel

import (
	"runtime"
	"sync/atomic"
	"testing"
)

func TestEachItemRunsOnceAndNoWorkerTwiceAtATime(t *testing.T) {
	for workers := range 6 {
		pool, busy := NewPool(workers), make([]atomic.Int32, max(1, workers))
		for count := range 50 {
			calls := make([]int, count)
			pool.Run(count, func(worker, item int) {
				jobs := busy[worker].Add(1)
				if jobs != 1 {
					t.Errorf("worker %d has %d jobs at once", worker, jobs)
				}
				runtime.Gosched()
				calls[item]++
				busy[worker].Add(-1)
			})
			for item, n := range calls {
				if n != 1 {
					t.Fatalf("%d workers: item %d of %d ran %d times", workers, item, count, n)
				}
			}
		}
	}
}
