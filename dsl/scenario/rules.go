package scenario

import (
	"iter"
	"slices"
	"strconv"
)

// NoHome stands in Scenario.Homes for an object that has none.
const NoHome = -1

// Home returns the server that holds an object's master copy, or NoHome.
func (s *Scenario) Home(object int) int {
	if s.Homes == nil {
		return NoHome
	}
	return int(s.Homes[object])
}

// Members yields the members of a goal's or a rule's list, in which nil stands
// for all numbers below count.
func Members(list []int, count int) iter.Seq[int] {
	if list != nil {
		return slices.Values(list)
	}
	return func(yield func(int) bool) {
		for member := range count {
			if !yield(member) {
				return
			}
		}
	}
}

// Includes reports whether a goal's or a rule's list has a member.
func Includes(list []int, member int) bool {
	if list == nil {
		return true
	}
	_, listed := slices.BinarySearch(list, member)
	return listed
}

// HasDisks reports whether any server's room is limited.
func (s *Scenario) HasDisks() bool {
	return slices.ContainsFunc(s.Nodes, func(n Node) bool { return n.Role == Server && n.Disk.Unit != NoDisk })
}

// CloudStatements names what the scenario uses of the prices and rules that are
// not in the paper's model.
func (s *Scenario) CloudStatements() []string {
	var used []string
	for _, part := range []struct {
		name   string
		isUsed bool
	}{
		{"transfer or request prices", s.Prices.Metered}, {"homes", s.Homes != nil},
		{"a number of copies", len(s.Copies) > 0}, {"a stay rule", len(s.Stays) > 0}, {"disks", s.HasDisks()},
	} {
		if part.isUsed {
			used = append(used, part.name)
		}
	}
	return used
}

// CopyRule asks for at least Count copies of each object, masters included,
// from the interval after its first access.
type CopyRule struct {
	Count   int
	Objects []int // sorted; nil means all
	Pos     Pos
}

// String gives the rule as the language writes it, without its objects.
func (r CopyRule) String() string { return "copies " + strconv.Itoa(r.Count) }

// StrictestCopyRule returns the first rule that asks for the most copies of an object, or -1.
func (s *Scenario) StrictestCopyRule(object int) int {
	strictest := -1
	for at, rule := range s.Copies {
		if Includes(rule.Objects, object) && (strictest < 0 || rule.Count > s.Copies[strictest].Count) {
			strictest = at
		}
	}
	return strictest
}

// StayRule forbids copies of the objects anywhere but on the nodes.
type StayRule struct {
	Nodes   []int // sorted
	Objects []int // sorted; nil means all
	Pos     Pos
}

// Disk is what a server can hold at once, in every class. The zero Disk is no
// limit.
type Disk struct {
	Size float64
	Unit DiskUnit
	Pos  Pos
}

// DiskUnit is what a disk's size counts.
type DiskUnit uint8

const (
	NoDisk DiskUnit = iota
	DiskBytes
	DiskObjects
)

// Measure returns how much of the disk a copy of the object takes.
func (d Disk) Measure(object Object) float64 {
	if d.Unit == DiskBytes {
		return object.Size
	}
	return 1
}

// WithDisks returns a copy of the scenario in which every server has the same disk.
func (s *Scenario) WithDisks(disk Disk) *Scenario {
	changed := *s
	changed.Nodes = slices.Clone(s.Nodes)
	for _, m := range s.NodesWithRole(Server) {
		changed.Nodes[m].Disk = disk
	}
	return &changed
}
