package heuristic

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

// probeBelow tries sizes a little apart, or consecutive ones if small.
func probeBelow(size int64, probes int, meets func(size int64) bool) (lower int64, found bool) {
	const strides = 200 // half a percent each, below which a size is hardly worth buying
	stride := max(1, size/strides)
	for lower = size - stride; lower >= 0 && probes > 0; lower, probes = lower-stride, probes-1 {
		if meets(lower) {
			return lower, true
		}
	}
	return 0, false
}

// ascend looks above the smallest size that meets the goals for a cheaper one, since more room
// may save more in copies than it costs. It takes ever longer strides while the cost falls.
func ascend(size, largest int64, cost func(size int64) float64) int64 {
	const firstStride, mostRises = 50, 2 // a fiftieth; a cost may rise once by chance
	best, least := size, cost(size)
	for stride, rises := max(1, size/firstStride), 0; size < largest && rises < mostRises; stride *= 2 {
		size = min(size+stride, largest)
		rises++
		if next := cost(size); next < least {
			best, least, rises = size, next, 0
		}
	}
	return best
}

// memoize returns a function that calls f only once for each key.
func memoize[K comparable, V any](f func(K) V) func(K) V {
	known := make(map[K]V)
	return func(key K) V {
		answer, seen := known[key]
		if !seen {
			answer = f(key)
			known[key] = answer
		}
		return answer
	}
}
