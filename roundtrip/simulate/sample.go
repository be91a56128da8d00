package simulate

import (
	"cmp"
	"slices"

	"mcperf/dsl/scenario"
)

// A search makes dozens of runs. On a long workload it makes them on a sample of the objects,
// with the disks cut alike, and only the last few on the whole (follow.go).
const (
	sampleRequests = 1 << 17 // a run of some hundredths of a second
	fewestSampled  = 1000    // objects; with fewer, single ones decide too much
	leastThinning  = 4       // below it the sample saves too little
	// Where so many objects would leave more than tooManyRequests, the search would take minutes,
	// and it makes do with fewer, down to fewestAtAll.
	tooManyRequests, fewestAtAll = 1 << 19, 50
)

// A sample is a workload with one in so many of another's objects.
type sample struct {
	*Workload
	thinning int
	number   []int32 // by object of the whole: its number here, or −1
}

// sampled returns the zero sample if the workload is better searched whole.
func (w *Workload) sampled() sample {
	goals := slices.Clone(w.scenario.Goals)
	if slices.ContainsFunc(goals, func(g scenario.Goal) bool { return g.PerObject }) {
		return sample{}
	}
	w.shared.sampling.Do(func() { w.shared.sample = w.newSample() })
	part := w.shared.sample
	if part.Workload == nil {
		return part
	}
	for at := range goals {
		renumber(&goals[at].Objects, part.number)
	}
	part.Workload = part.WithGoals(goals)
	part.from, part.beyond = w.from, w.beyond
	return part
}

func (w *Workload) newSample() sample {
	s := w.scenario
	thinning := min(len(w.requests)/sampleRequests, len(s.Objects)/fewestSampled)
	thinning = max(thinning, min(len(w.requests)/tooManyRequests, len(s.Objects)/fewestAtAll))
	if thinning < leastThinning {
		return sample{}
	}
	chosen := w.typicalObjects(thinning)
	number := slices.Repeat([]int32{-1}, len(s.Objects))
	small := *s
	small.Objects, small.Homes, small.Demand, small.Initial, small.Requests = nil, nil, nil, nil, nil
	part := &Workload{scenario: &small, shared: new(shared)}
	for at, k := range chosen {
		number[k] = int32(at)
		small.Objects, part.bytes = append(small.Objects, s.Objects[k]), append(part.bytes, w.bytes[k])
		if s.Homes != nil {
			small.Homes = append(small.Homes, s.Homes[k])
		}
	}
	for _, request := range w.requests {
		if number[request.Object] >= 0 {
			request.Object = number[request.Object]
			part.requests = append(part.requests, request)
		}
	}
	for _, cell := range s.Demand {
		if number[cell.Object] >= 0 {
			cell.Object = number[cell.Object]
			small.Demand = append(small.Demand, cell)
		}
	}
	for _, replica := range s.Initial {
		if number[replica.Object] >= 0 {
			small.Initial = append(small.Initial,
				scenario.Replica{Node: replica.Node, Object: int(number[replica.Object])})
		}
	}
	small.Nodes, small.Copies, small.Stays = slices.Clone(s.Nodes), slices.Clone(s.Copies), slices.Clone(s.Stays)
	for n := range small.Nodes {
		small.Nodes[n].Disk.Size /= float64(thinning)
		small.Nodes[n].Open /= float64(thinning)
	}
	for at := range small.Copies {
		renumber(&small.Copies[at].Objects, number)
	}
	for at := range small.Stays {
		renumber(&small.Stays[at].Objects, number)
	}
	return sample{part, thinning, number}
}

// renumber cuts a rule's list of objects down to the sample. A nil list stands for all, and stays so.
func renumber(objects *[]int, number []int32) {
	if *objects == nil {
		return
	}
	kept := []int{}
	for _, k := range *objects {
		if number[k] >= 0 {
			kept = append(kept, int(number[k]))
		}
	}
	*objects = kept
}

// typicalObjects ranks the objects by their accesses and then their size, and takes from each
// stratum of so many the one whose accesses are nearest to its mean. Chance would make far too
// much of whether the most popular object is taken.
func (w *Workload) typicalObjects(stratum int) []int {
	accesses, ranked := make([]int, len(w.bytes)), make([]int, len(w.bytes))
	for _, request := range w.requests {
		accesses[request.Object]++
	}
	for k := range ranked {
		ranked[k] = k
	}
	slices.SortFunc(ranked, func(a, b int) int {
		return cmp.Or(accesses[b]-accesses[a], cmp.Compare(w.bytes[a], w.bytes[b]), a-b)
	})
	var chosen []int
	for members := range slices.Chunk(ranked, stratum) {
		total := 0
		for _, k := range members {
			total += accesses[k]
		}
		distance := func(k int) int { return max(accesses[k]*len(members)-total, total-accesses[k]*len(members)) }
		best := members[len(members)/2]
		for _, k := range members {
			if distance(k) < distance(best) {
				best = k
			}
		}
		chosen = append(chosen, best)
	}
	slices.Sort(chosen)
	return chosen
}
