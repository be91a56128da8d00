package generate

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"mcperf/dsl/scenario"
)

// drawsPerSlot ends an object's random draws. Past a few dozen a slot, chance
// hardly shows, so the rest of its accesses are apportioned exactly.
const drawsPerSlot = 64

// workload is each object's totals, and how they spread over the slots. A slot is
// one site in one interval.
type workload struct {
	*Spec
	numbers       []int32 // by rank: the object, or demand.LeftOut
	reads, writes []int64 // by rank
	slots         *aliasTable
	lifetimes     *lifetimes // or nil
}

// cells draws the demand. Every object has streams of its own, so the cores do
// not affect the result. It draws twice, first only to count: that is quicker
// than to copy the cells, and needs no memory beside them.
func (w *workload) cells() []scenario.Cell {
	starts := make([]int, blocksOf(len(w.numbers))+1)
	inBlocks(len(w.numbers), func() func(from, to int) {
		s := w.newSampler()
		return func(from, to int) { starts[from/blockRanks+1] = s.countCells(from, to) }
	})
	for block := range len(starts) - 1 {
		starts[block+1] += starts[block]
	}
	cells := make([]scenario.Cell, starts[len(starts)-1])
	inBlocks(len(w.numbers), func() func(from, to int) {
		s := w.newSampler()
		return func(from, to int) { s.fillCells(cells[starts[from/blockRanks]:], from, to) }
	})
	return cells
}

// sampler draws one object's accesses after another.
type sampler struct {
	*workload
	counts  [][2]int64 // by slot, reads and writes; all zero between objects
	touched []int32    // the slots with a count; one longer than there are slots
	used    int        // of touched
	marks   []uint64   // a bit for each slot; all zero between objects
}

func (w *workload) newSampler() *sampler {
	slots := len(w.slots.weights)
	return &sampler{
		workload: w, counts: make([][2]int64, slots), touched: make([]int32, slots+1),
		marks: make([]uint64, slots/64+1),
	}
}

func (s *sampler) countCells(from, to int) (cells int) {
	for rank := from; rank < to; rank++ {
		for _, slot := range s.draw(rank) {
			s.counts[slot] = [2]int64{}
			cells++
		}
	}
	return cells
}

func (s *sampler) fillCells(cells []scenario.Cell, from, to int) {
	at, intervals := 0, int32(s.Intervals)
	for rank := from; rank < to; rank++ {
		slots := s.draw(rank)
		s.sort(slots)
		for _, slot := range slots {
			cells[at] = scenario.Cell{
				Object: s.numbers[rank], Node: s.Sites[slot/intervals].Node, Interval: slot % intervals,
				Reads: s.counts[slot][0], Writes: s.counts[slot][1],
			}
			s.counts[slot] = [2]int64{}
			at++
		}
	}
}

// draw fills counts for an object, and returns the slots that it touched.
func (s *sampler) draw(rank int) []int32 {
	s.used = 0
	if s.numbers[rank] < 0 {
		return nil
	}
	birth := 0
	if s.lifetimes != nil {
		birth = s.lifetimes.birth(s.stream(birthStream, rank))
	}
	s.spread(0, s.reads[rank], birth, s.stream(readStream, rank))
	s.spread(1, s.writes[rank], birth, s.stream(writeStream, rank))
	return s.touched[:s.used]
}

func (s *sampler) spread(kind int, count int64, birth int, random rand.PCG) {
	draws := min(count, drawsPerSlot*int64(len(s.counts)))
	if s.lifetimes == nil {
		for range draws {
			s.add(s.slots.pick(random.Uint64()), kind, 1)
		}
	} else {
		for range draws {
			s.add(s.lifetimes.pick(birth, &random), kind, 1)
		}
	}
	if count == draws {
		return
	}
	weights := s.slots.weights
	if s.lifetimes != nil {
		weights = s.lifetimes.weights(birth)
	}
	for slot, amount := range apportion(count-draws, weights) {
		if amount > 0 {
			s.add(int32(slot), kind, amount)
		}
	}
}

func (s *sampler) add(slot int32, kind int, amount int64) {
	counts, used := &s.counts[slot], s.used
	s.touched[used] = slot // written in any case, which spares a branch that no processor could predict
	if counts[0]|counts[1] == 0 {
		used++
	}
	s.used = used
	counts[kind] += amount
}

// sort orders distinct slots, through a bitmap unless that is mostly empty.
func (s *sampler) sort(slots []int32) {
	const wordsPerSlot = 8 // to skip so many takes about as long as to sort one slot by comparison
	if len(slots) < 2 || len(s.marks) > wordsPerSlot*len(slots) {
		slices.Sort(slots)
		return
	}
	for _, slot := range slots {
		s.marks[slot>>6] |= 1 << (slot & 63)
	}
	slots = slots[:0]
	for at, word := range s.marks {
		for ; word != 0; word &= word - 1 {
			slots = append(slots, int32(at<<6+bits.TrailingZeros64(word)))
		}
	}
	clear(s.marks)
}
