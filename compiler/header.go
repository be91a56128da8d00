package compiler

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"

	"mcperf/dsl/scenario"
)

// Version returns the version that emitted models state.
func Version() string { return "0.1.0" }

func (m *Model) header(fingerprint string) []string {
	p := m.plan
	form := "reduced"
	if p.options.Literal {
		form = "literal"
	}
	if p.options.Integer {
		form += ", integer"
	} else {
		form += ", relaxed"
	}
	lines := []string{
		"MC-PERF, written by mcperf " + Version(),
		fmt.Sprintf("class: %+q", p.class.Name),
		"form: " + form,
		fmt.Sprintf("objective_scale: %g (cost = objective * objective_scale)", m.Scale),
		"fingerprint: " + fingerprint,
	}
	for _, subset := range p.Subsets {
		lines = append(lines, fmt.Sprintf("subset: %+q", subset))
	}
	return lines
}

// fingerprint digests what the scenario and the class mean. It does not change
// with a file's layout, comments or place.
func fingerprint(s *scenario.Scenario, class scenario.Class) string {
	h := sha256.New()
	for n, node := range s.Nodes {
		fmt.Fprintf(h, "node %q %d %d %v %v %v %v\n", node.Name, node.Role, s.Gateway(n), node.Storage, node.Create, node.Open, s.Latency[n])
	}
	for _, group := range s.Groups {
		fmt.Fprintf(h, "group %q %v\n", group.Name, group.Nodes)
	}
	for _, object := range s.Objects {
		fmt.Fprintf(h, "object %q %v\n", object.Name, object.Size)
	}
	p := s.Prices
	for _, price := range []scenario.Price{p.Storage, p.Create, p.Update, p.Open, p.Penalty} {
		fmt.Fprintf(h, "price %v %v\n", price.Amount, price.PerGB)
	}
	for _, goal := range s.Goals {
		fmt.Fprintf(h, "goal %v %v %v\n", goal, goal.Nodes, goal.Objects)
	}
	class.Pos = scenario.Pos{}
	fmt.Fprintln(h, p.LateAfter, s.Intervals, s.Interval, s.Warmup, s.Initial, class)

	var chunk []byte
	for _, cell := range s.Demand {
		for _, field := range [...]int64{int64(cell.Object), int64(cell.Node), int64(cell.Interval), cell.Reads, cell.Writes} {
			chunk = binary.AppendUvarint(chunk, uint64(field))
		}
		if len(chunk) > 1<<14 {
			h.Write(chunk)
			chunk = chunk[:0]
		}
	}
	h.Write(chunk)
	return hex.EncodeToString(h.Sum(nil)[:16])
}
