package byobject

import (
	"math"

	"mcperf/compiler/problem"
)

const (
	// Each sample is sampleGrowth times as large as the one before, and the last is at
	// most a third of the whole.
	sampleGrowth = 8
	// An object with more than manyCells takes so long to solve that it is taken less often.
	manyCells = 2000
	// whole is the number of the sample that has every object.
	whole = -1
)

// Where objects have very many cells, the first sample keeps to about firstSampleCells. With
// fewer than leastSample objects, though, it would say little.
const firstSampleCells, leastSample = 1_000_000, 120

// samples lists the samples that are worth taking of a workload.
func (s Sizes) samples(objects, cells int) []int {
	var sizes []int
	affordable := int(firstSampleCells * float64(objects) / float64(1+cells))
	for size := min(s.FirstSample, max(leastSample, affordable)); 3*size <= objects; size *= sampleGrowth {
		sizes = append(sizes, size)
	}
	return sizes
}

// member is an object that stands for so many like it.
type member struct {
	object int
	weight float64
}

// drawSample takes about size objects. Half of the chances go to all alike, and half
// by the square root of their reads, so that the head is kept without crowding out
// the tail. It takes them systematically, which spreads them over the whole list.
func drawSample(p *problem.Problem, importance []float32, size float64) []member {
	total := 0.0
	for _, value := range importance {
		total += float64(value)
	}
	members := []member{}
	due := 0.5
	for k, value := range importance {
		chance := min(1, size/2*(1/float64(len(p.Objects))+float64(value)/max(total, 1)))
		due += chance
		if due >= 1 {
			members, due = append(members, member{k, 1 / chance}), due-1
		}
	}
	return members
}

func importances(p *problem.Problem) []float32 {
	importance := make([]float32, len(p.Objects))
	for k := range importance {
		reads := int64(0)
		for _, cell := range p.Cells(k) {
			reads += cell.Reads
		}
		importance[k] = float32(math.Sqrt(float64(reads) * min(1, manyCells/float64(1+len(p.Cells(k))))))
	}
	return importance
}
