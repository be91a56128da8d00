package heuristic

// leftmost returns the smallest size in [low, high] that meets the goals.
// mayMeet may be wrong in saying that a size in a range does, but not in saying
// that none does, and must be exact for a range of one size.
func leftmost(low, high int64, mayMeet func(low, high int64) bool) (size int64, found bool) {
	if !mayMeet(low, high) {
		return 0, false
	}
	if low == high {
		return low, true
	}
	middle := low + (high-low)/2
	if size, found := leftmost(low, middle, mayMeet); found {
		return size, true
	}
	return leftmost(middle+1, high, mayMeet)
}

// descend looks for the smallest size that meets the goals, given one that
// does. More room can upset a greedy choice, so after each bisection it also
// tries some sizes below the one found, and bisects again from any that works.
// The size one below its answer always fails.
func descend(size int64, probes int, meets func(size int64) bool) int64 {
	for {
		for fails := int64(-1); size-fails > 1; {
			if middle := fails + (size-fails)/2; meets(middle) {
				size = middle
			} else {
				fails = middle
			}
		}
		lower, found := probeBelow(size, probes, meets)
		if !found {
			return size
		}
		size = lower
	}
}

// probeBelow tries sizes half a percent apart, or consecutive ones if small.
func probeBelow(size int64, probes int, meets func(size int64) bool) (lower int64, found bool) {
	stride := max(1, size/200)
	for lower = size - stride; lower >= 0 && probes > 0; lower, probes = lower-stride, probes-1 {
		if meets(lower) {
			return lower, true
		}
	}
	return 0, false
}

// memoize returns a function that calls f only once for each key.
func memoize[K comparable](f func(K) bool) func(K) bool {
	known := make(map[K]bool)
	return func(key K) bool {
		answer, seen := known[key]
		if !seen {
			answer = f(key)
			known[key] = answer
		}
		return answer
	}
}
