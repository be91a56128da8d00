package generate

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// blockRanks is how many objects a core takes at a time: enough to hide the cost
// of taking them, and few enough that the most popular do not all fall to one core.
const blockRanks = 256

func blocksOf(ranks int) int { return (ranks + blockRanks - 1) / blockRanks }

// inBlocks covers the ranks from 0 to n with blocks, on all cores. Each core
// calls newWorker once, and the function that it returns for each of its blocks.
func inBlocks(n int, newWorker func() func(from, to int)) {
	var taken atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), blocksOf(n)) {
		workers.Go(func() {
			work := newWorker()
			for {
				from := int(taken.Add(blockRanks)) - blockRanks
				if from >= n {
					return
				}
				work(from, min(from+blockRanks, n))
			}
		})
	}
	workers.Wait()
}

// forEach calls f for each rank from 0 to n, on all cores.
func forEach(n int, f func(rank int)) {
	inBlocks(n, func() func(from, to int) {
		return func(from, to int) {
			for rank := from; rank < to; rank++ {
				f(rank)
			}
		}
	})
}
