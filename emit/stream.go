package emit

import (
	"io"
	"runtime"
	"sort"
	"sync"
)

// A piece prints some whole lines of a file. Pieces run in any order.
type piece func(*printer)

// pieceSize is roughly how many names a piece prints: enough to make a write
// worth its system call, few enough for the text to stay in the cache.
const pieceSize = 8192

// maxWorkers is where the writing, which is serial, becomes the limit.
const maxWorkers = 8

// pieces is a file in the making.
type pieces []piece

func (ps *pieces) text(text string) {
	*ps = append(*ps, func(p *printer) { p.text(text) })
}

// each adds pieces that print n items of about equal length.
func (ps *pieces) each(n int, print func(p *printer, from, to int)) {
	ps.split(n, func(i int) int { return i }, print)
}

// split adds pieces that print n items, given how many names come before each.
func (ps *pieces) split(n int, before func(int) int, print func(p *printer, from, to int)) {
	for next := 0; next < n; {
		from := next
		to := sort.Search(n, func(i int) bool { return before(i) >= before(from)+pieceSize })
		*ps = append(*ps, func(p *printer) { print(p, from, to) })
		next = to
	}
}

// stream prints pieces in parallel and writes them in order. The workers form a
// ring, and pass a token that is the right to write.
func stream(w io.Writer, ps pieces, f Format) (Stats, error) {
	workers := min(runtime.GOMAXPROCS(0), maxWorkers)
	turn := make([]chan struct{}, workers)
	for k := range turn {
		turn[k] = make(chan struct{}, 1)
	}
	turn[0] <- struct{}{}

	var total Stats // with err, belongs to whoever holds the token
	var err error
	write := func(p *printer) bool {
		if err == nil {
			var n int
			n, err = w.Write(p.buf)
			total.Bytes += int64(n)
			total.Rounded += p.rounded
			total.WorstError = max(total.WorstError, p.worstError)
		}
		return err == nil
	}

	var ring sync.WaitGroup
	for k := range workers {
		ring.Go(func() {
			p := &printer{narrow: f == FixedMPS}
			for i, ok := k, true; i < len(ps) && ok; i += workers {
				p.reset()
				ps[i](p)
				<-turn[k]
				ok = write(p)
				turn[(k+1)%workers] <- struct{}{}
			}
		})
	}
	ring.Wait()
	return total, err
}
