package roundtrip

import (
	"cmp"
	"math"
	"slices"

	"mcperf/compiler"
	"mcperf/dsl/scenario"
)

// RulePrice is the rate at which the bound moves with a disk or a number of copies.
// Like any dual value, it holds at the margin only.
type RulePrice struct {
	Rule string       `json:"rule"` // "disk", or such as "copies 2"
	Pos  scenario.Pos `json:"pos"`
	Node string       `json:"node,omitempty"` // that has the disk
	// Price is what one more TB or object of a disk saves, or what one copy of each
	// of a rule's objects costs. Per is "TB", "object" or "copy".
	Price float64 `json:"price"`
	Per   string  `json:"per"`
}

// rulePrices lists the copies rules and then the disks, each dearest first. It takes
// the saving from one more byte or object by node, and the cost of one more copy by
// rule; either may be nil.
func rulePrices(s *scenario.Scenario, byDisk, byCopyRule []float64) []RulePrice {
	const terabyte = 1e12
	var copies, disks []RulePrice
	for at, price := range byCopyRule {
		copies = append(copies, RulePrice{
			Rule: s.Copies[at].String(), Pos: s.Copies[at].Pos, Price: price, Per: "copy",
		})
	}
	for n, price := range byDisk {
		node := s.Nodes[n]
		disk := RulePrice{Rule: "disk", Pos: node.Disk.Pos, Node: node.Name, Price: price, Per: "object"}
		if node.Disk.Unit == scenario.DiskBytes {
			disk.Price, disk.Per = price*terabyte, "TB"
		}
		if node.Role == scenario.Server && node.Disk.Unit != scenario.NoDisk {
			disks = append(disks, disk)
		}
	}
	dearestFirst := func(a, b RulePrice) int { return cmp.Compare(b.Price, a.Price) }
	slices.SortStableFunc(copies, dearestFirst)
	slices.SortStableFunc(disks, dearestFirst)
	unknown := func(p RulePrice) bool { return math.IsNaN(p.Price) || math.IsInf(p.Price, 0) }
	return slices.DeleteFunc(append(copies, disks...), unknown)
}

// priceRules sums the duals of each rule's rows over the intervals and objects.
func priceRules(s *scenario.Scenario, m *compiler.Model, duals []float64) []RulePrice {
	if !s.HasDisks() && len(s.Copies) == 0 {
		return nil
	}
	byDisk, byCopyRule := make([]float64, len(s.Nodes)), make([]float64, len(s.Copies))
	duals = m.Rents(duals)
	for row, key := range m.RowKeys {
		switch key.Family {
		case compiler.DiskRow:
			byDisk[key.Node] += max(0, -duals[row]) * m.Scale / m.DiskUnit(int(key.Node))
		case compiler.LeastCopiesRow:
			byCopyRule[s.StrictestCopyRule(int(key.Object))] += max(0, duals[row]) * m.Scale
		}
	}
	return rulePrices(s, byDisk, byCopyRule)
}
