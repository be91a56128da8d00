package problem

import "slices"

// timeOrder sorts numbered items by their intervals, and ties by their numbers.
type timeOrder struct {
	keys   []uint64 // the interval above the number
	spare  []uint64
	starts []int32
}

func (t *timeOrder) reset() { t.keys = t.keys[:0] }

// add takes the items in ascending number.
func (t *timeOrder) add(interval int32, number int) {
	t.keys = append(t.keys, uint64(interval)<<32|uint64(number))
}

func (t *timeOrder) at(place int) (interval, number int32) {
	return int32(t.keys[place] >> 32), int32(t.keys[place])
}

// A counting sort is the quicker from fewKeys on, unless there are more than
// intervalsPerKey intervals to each key.
const fewKeys, intervalsPerKey = 10, 16

func (t *timeOrder) sort(intervals int) {
	if len(t.keys) < fewKeys || intervals > intervalsPerKey*len(t.keys) {
		slices.Sort(t.keys)
		return
	}
	t.starts = append(t.starts[:0], make([]int32, intervals+1)...)
	for _, key := range t.keys {
		t.starts[key>>32+1]++
	}
	for i := range intervals {
		t.starts[i+1] += t.starts[i]
	}
	t.spare = slices.Grow(t.spare[:0], len(t.keys))[:len(t.keys)]
	for _, key := range t.keys {
		t.spare[t.starts[key>>32]] = key
		t.starts[key>>32]++
	}
	t.keys, t.spare = t.spare, t.keys
}
