package problem

import (
	"math/bits"
	"slices"
)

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

// Up to fewKeys, an insertion sort is the quickest.
const fewKeys = 12

// sort counts the keys into about as many buckets of time, and then sorts each. It takes
// linear time unless they come in bursts.
func (t *timeOrder) sort(intervals int) {
	if len(t.keys) <= fewKeys {
		insertionSort(t.keys)
		return
	}
	shift := 32 + max(0, bits.Len(uint(intervals-1))-bits.Len(uint(len(t.keys))))
	buckets := (intervals-1)>>(shift-32) + 1
	t.starts = append(t.starts[:0], make([]int32, buckets+1)...)
	for _, key := range t.keys {
		t.starts[key>>shift+1]++
	}
	fullest := int32(0)
	for at := range buckets {
		fullest = max(fullest, t.starts[at+1])
		t.starts[at+1] += t.starts[at]
	}
	t.spare = slices.Grow(t.spare[:0], len(t.keys))[:len(t.keys)]
	for _, key := range t.keys {
		t.spare[t.starts[key>>shift]] = key
		t.starts[key>>shift]++
	}
	t.keys, t.spare = t.spare, t.keys
	switch {
	case shift == 32: // each interval had its own bucket
	case fullest <= 2*fewKeys:
		insertionSort(t.keys)
	default:
		first := int32(0)
		for _, end := range t.starts[:buckets] {
			slices.Sort(t.keys[first:end])
			first = end
		}
	}
}

func insertionSort(keys []uint64) {
	for at := 1; at < len(keys); at++ {
		key, to := keys[at], at
		for ; to > 0 && keys[to-1] > key; to-- {
			keys[to] = keys[to-1]
		}
		keys[to] = key
	}
}
