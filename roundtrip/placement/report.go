package placement

import (
	"fmt"
	"strconv"
)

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

	found [violationKinds]int
}

// Breakdown is a cost by its five terms.
type Breakdown struct {
	Storage float64 `json:"storage"`
	Create  float64 `json:"create"`
	Penalty float64 `json:"penalty"`
	Update  float64 `json:"update"`
	Open    float64 `json:"open"`
}

// Total adds up the terms.
func (b Breakdown) Total() float64 {
	return b.Storage + b.Create + b.Penalty + b.Update + b.Open
}

// Violation is one way in which a placement breaks the rules.
type Violation struct {
	// Kind is "row", "history", "strict", "goal" or "unserved".
	Kind    string `json:"kind"`
	Message string `json:"message"`
}

func (v Violation) String() string { return v.Message }

type violationKind int

const (
	badRow violationKind = iota
	badCreation
	notStrict
	missedGoal
	unservedRead
	violationKinds
)

var violationNames = [violationKinds]string{"row", "history", "strict", "goal", "unserved"}

// violationsKept is how many of each kind a report spells out.
const violationsKept = 20

// violate records a violation. The message is built only if it will be kept.
func (r *Report) violate(kind violationKind, message func() string) {
	r.Valid = false
	if r.found[kind]++; r.found[kind] > violationsKept {
		r.Omitted++
		return
	}
	r.Violations = append(r.Violations, Violation{violationNames[kind], message()})
}

func (r *Report) amount(load float64) string {
	if load == 1 && r.CapacityUnit == "objects" {
		return "1 object"
	}
	return fmt.Sprint(strconv.FormatFloat(load, 'g', 10, 64), " ", r.CapacityUnit)
}
