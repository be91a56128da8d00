package pdhg

// lanes is how many objects are stepped together.
const lanes = 16

type number interface{ float32 | float64 }

// vector holds one row's or column's value for each object of a block.
type vector[T number] [lanes]T

// line is one row or one column for all the objects of a block. Its entries
// follow those of the line before it.
type line struct {
	entries int32
	target  int32 // where addProducts puts its sum
	// The cost or right-hand side, and the box, as positions among the constants.
	offset, low, high int32
}

// entry multiplies a vector of the other side by a constant.
type entry struct{ source, coefficient int32 }

// matrix is a run of lines. Its constants come from its block.
type matrix struct {
	lines   []line
	entries []entry
}

// stepJob is one Halpern step for the lines of one side of a block. The
// assembly kernel reads its fields by offset.
type stepJob[T number] struct {
	matrix
	constants, source    []vector[T]
	value, anchor, step  []vector[T]
	projected, reflected []vector[T]
	pull                 T // the anchor's share of the new value
}

// productJob adds each line's product with the source to its target in sums.
type productJob[T number] struct {
	matrix
	constants, source, sums []vector[T]
}

// kernels are the two loops that take nearly all the time.
type kernels[T number] struct {
	step        func(*stepJob[T])
	addProducts func(*productJob[T])
}

func portableKernels[T number]() kernels[T] {
	return kernels[T]{step: stepPortable[T], addProducts: addProductsPortable[T]}
}

// The conversions T(a*b) forbid fused multiply-adds, so that every processor
// and both kinds of kernel give the same bits.

func stepPortable[T number](job *stepJob[T]) {
	entries, pull, keep := job.entries, job.pull, 1-job.pull
	for at, l := range job.lines {
		var sum vector[T]
		addProduct(&sum, entries[:l.entries], job.constants, job.source)
		entries = entries[l.entries:]
		offset, low, high := &job.constants[l.offset], &job.constants[l.low], &job.constants[l.high]
		value, anchor, step := &job.value[at], &job.anchor[at], &job.step[at]
		projected, reflected := &job.projected[at], &job.reflected[at]
		for lane := range lanes {
			moved := value[lane] + T(step[lane]*(sum[lane]-offset[lane]))
			if moved < low[lane] {
				moved = low[lane]
			}
			if moved > high[lane] {
				moved = high[lane]
			}
			mirrored := moved + moved - value[lane]
			projected[lane], reflected[lane] = moved, mirrored
			value[lane] = T(keep*mirrored) + T(pull*anchor[lane])
		}
	}
}

func addProductsPortable[T number](job *productJob[T]) {
	entries := job.entries
	for _, l := range job.lines {
		addProduct(&job.sums[l.target], entries[:l.entries], job.constants, job.source)
		entries = entries[l.entries:]
	}
}

func addProduct[T number](sum *vector[T], entries []entry, constants, source []vector[T]) {
	for _, e := range entries {
		a, x := &constants[e.coefficient], &source[e.source]
		for lane := 0; lane < lanes; lane += 4 {
			sum[lane] += T(a[lane] * x[lane])
			sum[lane+1] += T(a[lane+1] * x[lane+1])
			sum[lane+2] += T(a[lane+2] * x[lane+2])
			sum[lane+3] += T(a[lane+3] * x[lane+3])
		}
	}
}
