package placement

import "mcperf/dsl/scenario"

// Report is the verdict on a placement. An invalid one is priced too, leaving
// out the rows that cannot exist and the penalty of reads that nothing serves.
type Report struct {
	Valid     bool      `json:"valid"`
	Cost      float64   `json:"cost"`
	Breakdown Breakdown `json:"breakdown"`
	// Violations holds the first few of each kind, and Omitted counts the rest.
	Violations []Violation `json:"violations"`
	Omitted    int         `json:"violations_omitted,omitempty"`
	// Goals holds each goal's worst scope.
	Goals []Outcome `json:"goals"`

	// Capacity is the most that a server needs room for, in CapacityUnit: "GB"
	// if storage is priced by size, otherwise "objects". NodeCapacity has each
	// server's own, under a capacity per node.
	Capacity     float64            `json:"capacity"`
	CapacityUnit string             `json:"capacity_unit"`
	NodeCapacity map[string]float64 `json:"node_capacity,omitempty"`
	// Replicas is the most copies that an object has at once. ObjectReplicas
	// has the count of each object with any, under replicas per object.
	Replicas       int            `json:"replicas"`
	ObjectReplicas map[string]int `json:"object_replicas,omitempty"`
	// Open names the servers that hold anything.
	Open []string `json:"open"`
}

// Breakdown is a cost by its terms.
type Breakdown struct {
	Storage float64 `json:"storage"`
	Create  float64 `json:"create"`
	Penalty float64 `json:"penalty"`
	Update  float64 `json:"update"`
	Open    float64 `json:"open"`
	// Transfer is for reads and for new copies.
	Transfer float64 `json:"transfer"`
	Request  float64 `json:"request"`
}

// Total adds up the terms.
func (b Breakdown) Total() float64 {
	return b.Storage + b.Create + b.Penalty + b.Update + b.Open + b.Transfer + b.Request
}

// report prices a usage and judges its reads.
func (r *Rules) report(u *usage, score *Scorecard, found *violations) *Report {
	s := r.scenario
	cost, capacity := r.price(u, score)
	report := &Report{
		Cost: cost.Total(), Breakdown: cost, Goals: score.judge(found),
		CapacityUnit: r.capacityUnit(), Replicas: u.replicas, Open: []string{},
	}
	report.Violations, report.Omitted = found.list(), found.omitted
	report.Valid = len(report.Violations) == 0
	if r.class.Capacity == scenario.Individual {
		report.NodeCapacity = make(map[string]float64)
	}
	for _, m := range r.servers {
		report.Capacity = max(report.Capacity, capacity[m])
		if report.NodeCapacity != nil {
			report.NodeCapacity[s.Nodes[m].Name] = capacity[m]
		}
		if u.loads[m].open {
			report.Open = append(report.Open, s.Nodes[m].Name)
		}
	}
	if u.objectReplicas != nil {
		report.ObjectReplicas = namedCounts(s.Objects, u.objectReplicas)
	}
	return report
}

// namedCounts leaves out the objects with a count of 0.
func namedCounts(objects []scenario.Object, counts []int32) map[string]int {
	size := 0
	for _, count := range counts {
		size += min(int(count), 1)
	}
	named := make(map[string]int, size)
	for k, count := range counts {
		if count > 0 {
			named[objects[k].Name] = int(count)
		}
	}
	return named
}
