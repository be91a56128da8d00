package emit

import (
	"runtime"
	"slices"
	"sync"
)

// nameTable holds names that a format needs many times over. Blocks let it be
// filled in parallel, and with no guess at its size.
type nameTable []nameBlock

type nameBlock struct {
	text  []byte
	start [blockSize + 1]int32
}

const blockSize = 4096

func newNameTable(n int, appendName func([]byte, int) []byte) nameTable {
	table := make(nameTable, (n+blockSize-1)/blockSize)
	workers := min(runtime.GOMAXPROCS(0), len(table))
	var all sync.WaitGroup
	for k := range workers {
		all.Go(func() {
			var text []byte
			for b := k; b < len(table); b += workers {
				text = text[:0]
				for i := range min(blockSize, n-b*blockSize) {
					text = appendName(text, b*blockSize+i)
					table[b].start[i+1] = int32(len(text))
				}
				table[b].text = slices.Clone(text)
			}
		})
	}
	all.Wait()
	return table
}

func (t nameTable) name(i int) []byte {
	block, at := &t[uint(i)/blockSize], uint(i)%blockSize
	return block.text[block.start[at]:block.start[at+1]]
}
