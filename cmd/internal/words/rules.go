package words

import (
	"slices"
	"strings"

	"mcperf/dsl/scenario"
)

// Rules counts what homes, copies, stay rules and disks apply to.
func Rules(s *scenario.Scenario) string {
	objects := func(list []int) string {
		if list == nil {
			return "all objects"
		}
		return Count(len(list), "object")
	}
	var parts []string
	if s.Homes != nil {
		homeless := func(home int32) bool { return home == scenario.NoHome }
		parts = append(parts, "homes for "+Count(len(slices.DeleteFunc(slices.Clone(s.Homes), homeless)), "object"))
	}
	for _, rule := range s.Copies {
		parts = append(parts, rule.String()+" for "+objects(rule.Objects))
	}
	for _, rule := range s.Stays {
		parts = append(parts, "stay on "+Count(len(rule.Nodes), "node")+" for "+objects(rule.Objects))
	}
	unlimited := func(n scenario.Node) bool { return n.Disk.Unit == scenario.NoDisk || n.Role != scenario.Server }
	if s.HasDisks() {
		parts = append(parts, Count(len(slices.DeleteFunc(slices.Clone(s.Nodes), unlimited)), "disk"))
	}
	return strings.Join(parts, "; ")
}
