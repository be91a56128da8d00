package scenario

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"io"
)

// Fingerprint digests what the scenario and a class mean. It does not change
// with a file's layout, comments or place.
func (s *Scenario) Fingerprint(class Class) string {
	h := sha256.New()
	for n, node := range s.Nodes {
		fmt.Fprintf(h, "node %q %d %d %v %v %v %v\n",
			node.Name, node.Role, s.Gateway(n), node.Storage, node.Create, node.Open, s.Latency[n])
	}
	for _, group := range s.Groups {
		fmt.Fprintf(h, "group %q %v\n", group.Name, group.Nodes)
	}
	for _, object := range s.Objects {
		fmt.Fprintf(h, "object %q %v\n", object.Name, object.Size)
	}
	p := s.Prices
	for _, price := range []Price{p.Storage, p.Create, p.Update, p.Open, p.Penalty} {
		fmt.Fprintf(h, "price %v %v\n", price.Amount, price.PerGB)
	}
	for _, goal := range s.Goals {
		fmt.Fprintf(h, "goal %v %v %v\n", goal, goal.Nodes, goal.Objects)
	}
	class.Pos = Pos{}
	fmt.Fprintln(h, p.LateAfter, s.Intervals, s.Interval, s.Warmup, s.Initial, class)
	s.digestDemand(h)
	s.digestOptionalParts(h)
	return hex.EncodeToString(h.Sum(nil)[:16])
}

func (s *Scenario) digestDemand(w io.Writer) {
	var chunk []byte
	for _, cell := range s.Demand {
		fields := [...]int64{int64(cell.Object), int64(cell.Node), int64(cell.Interval), cell.Reads, cell.Writes}
		for _, field := range fields {
			chunk = binary.AppendUvarint(chunk, uint64(field))
		}
		if len(chunk) > 1<<14 {
			w.Write(chunk)
			chunk = chunk[:0]
		}
	}
	w.Write(chunk)
}

// digestOptionalParts writes nothing for a part that is not used, so that the
// fingerprints in stored models stay true as the language grows.
func (s *Scenario) digestOptionalParts(w io.Writer) {
	if s.Ends != nil {
		binary.Write(w, binary.LittleEndian, s.Ends)
	}
	if s.Sequence != nil {
		fmt.Fprintln(w, "per access", s.Sequence.Hours)
	}
	if s.Homes != nil {
		fmt.Fprintln(w, "homes", s.Homes)
	}
	if s.Prices.Metered {
		fmt.Fprintln(w, "transfers", s.Prices.Transfer.PerGB, s.Transfers)
	}
	for n, node := range s.Nodes {
		if node.Request != 0 || node.Disk.Unit != NoDisk {
			fmt.Fprintln(w, "own", n, node.Request, node.Disk.Size, node.Disk.Unit)
		}
	}
	for g, goal := range s.Goals {
		if goal.Objects != nil && len(goal.Objects) == 0 {
			fmt.Fprintln(w, "no objects", g)
		}
	}
	for _, rule := range s.Copies {
		fmt.Fprintln(w, "copies", rule.Count, rule.Objects == nil, rule.Objects)
	}
	for _, rule := range s.Stays {
		fmt.Fprintln(w, "stay", rule.Nodes, rule.Objects == nil, rule.Objects)
	}
}
