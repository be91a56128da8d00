package placement_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip/placement"
)

// This file adds masters, metered reads, copies, stay rules and disks to naive.

func addCloudRules(random *rand.Rand, s *scenario.Scenario) {
	servers, sometimes := s.NodesWithRole(scenario.Server), func() bool { return random.IntN(3) == 0 }
	s.Prices.Metered, s.Prices.Transfer.PerGB = !sometimes(), sometimes()
	for n := range s.Nodes {
		if s.Prices.Metered {
			s.Nodes[n].Request, s.Transfers = random.Float64(), append(s.Transfers, nil)
			for range s.Nodes {
				s.Transfers[n] = append(s.Transfers[n], pick(random, 0, 1, 5*random.Float64()))
			}
		}
		if s.Nodes[n].Role == scenario.Server && sometimes() {
			s.Nodes[n].Disk = pick(random,
				scenario.Disk{Size: 1, Unit: scenario.DiskObjects},
				scenario.Disk{Size: 1.1e9, Unit: scenario.DiskBytes})
		}
	}
	for k := 0; k < len(s.Objects) && servers != nil; k++ {
		s.Homes = append(s.Homes, int32(pick(random, scenario.NoHome, pick(random, servers...))))
	}
	for sometimes() {
		rule := scenario.CopyRule{Count: 1 + random.IntN(3), Objects: pick(random, nil, someOf(random, len(s.Objects)))}
		s.Copies = append(s.Copies, rule)
	}
	for sometimes() {
		rule := scenario.StayRule{Nodes: someOf(random, len(s.Nodes)),
			Objects: pick(random, nil, someOf(random, len(s.Objects)))}
		s.Stays = append(s.Stays, rule)
	}
}

func among(list []int, member int) bool { return list == nil || slices.Contains(list, member) }

func (v naive) masters(object int) []int {
	return slices.DeleteFunc(upTo(len(v.Nodes)), func(m int) bool {
		return v.Nodes[m].Role != scenario.Origin && v.Home(object) != m
	})
}

func (v naive) serves(stored map[slot]bool, cell scenario.Cell, m int) bool {
	n, k := int(cell.Node), int(cell.Object)
	return slices.Contains(v.masters(k), m) ||
		stored[slot{m, int(cell.Interval), k}] && v.near(v.Gateway(n), m, v.class.Routing)
}

func (v naive) send(from, to, object int) float64 {
	if v.Transfers == nil {
		return 0
	}
	return v.Transfers[from][to] * v.Prices.Transfer.Measure(v.Objects[object])
}

func (v naive) copyTransfer(at slot) float64 {
	senders := v.masters(at.object)
	if len(senders) == 0 {
		senders = slices.DeleteFunc(v.NodesWithRole(scenario.Server), func(m int) bool { return m == at.node })
	}
	var prices []float64
	for _, m := range senders {
		prices = append(prices, v.send(m, at.node, at.object))
	}
	if prices == nil {
		return 0
	}
	return slices.Min(prices)
}

// payForRead tries every holder against every goal.
func (v naive) payForRead(stored map[slot]bool, cell scenario.Cell) (best placement.Breakdown, served bool) {
	n, k, nearest := int(cell.Node), int(cell.Object), v.wait(stored, cell)
	for m, node := range v.Nodes {
		wait := v.ReadLatency(n, m)
		worse := slices.ContainsFunc(v.Goals, func(g scenario.Goal) bool {
			tells := wait > nearest && (g.Metric == scenario.Average || nearest <= g.Within && wait > g.Within)
			return tells && among(g.Nodes, n) && among(g.Objects, k)
		})
		if worse || math.IsInf(wait, 1) || !v.serves(stored, cell, m) {
			continue
		}
		paid := placement.Breakdown{
			Penalty: v.Prices.Penalty.Amount * max(0, wait-v.Prices.LateAfter), Request: node.Request,
			Transfer: v.send(m, n, k),
		}
		if via := v.Gateway(n); via != n && via != m {
			paid.Transfer = v.send(m, via, k) + v.send(via, n, k)
		}
		if !served || paid.Total() < best.Total() {
			best, served = paid, true
		}
	}
	return best, served
}

func (v naive) mayStay(node, object int) bool {
	return !slices.ContainsFunc(v.Stays, func(r scenario.StayRule) bool {
		return among(r.Objects, object) && !slices.Contains(r.Nodes, node)
	})
}

func (v naive) keepsStaysAndDisks(stored map[slot]bool) bool {
	used := map[[2]int]float64{}
	for at := range stored {
		disk, where := v.Nodes[at.node].Disk, [2]int{at.node, at.interval}
		used[where] += disk.Measure(v.Objects[at.object])
		if !v.mayStay(at.node, at.object) || disk.Unit != scenario.NoDisk && used[where] > disk.Size {
			return false
		}
	}
	return true
}

func (v naive) keepsCopies(stored map[slot]bool) bool {
	for k := range v.Objects {
		for i := range v.Intervals {
			born := slices.ContainsFunc(v.Initial, func(r scenario.Replica) bool { return r.Object == k }) ||
				slices.ContainsFunc(v.Demand, func(c scenario.Cell) bool {
					return int(c.Object) == k && int(c.Interval) < i
				})
			copies := len(v.masters(k))
			for m := range v.Nodes {
				if stored[slot{m, i, k}] {
					copies++
				}
			}
			for _, rule := range v.Copies {
				if born && among(rule.Objects, k) && copies < rule.Count {
					return false
				}
			}
		}
	}
	return true
}

func TestConflictsAreThoseOfTheFullestPlacement(t *testing.T) {
	conflicting := 0
	for seed := range uint64(4000) {
		random := rand.New(rand.NewPCG(seed, 3))
		v := randomCase(random)
		fullest, conflicts := v.fill(random, 1), v.rules(random).Conflicts()
		byObject := slices.ContainsFunc(conflicts, func(c placement.Conflict) bool { return c.Objects > 0 })
		if byObject == v.keepsCopies(fullest) || conflicts != nil && !byObject && v.keepsStaysAndDisks(fullest) {
			t.Fatalf("seed %d: conflicts %v", seed, conflicts)
		}
		conflicting += min(len(conflicts), 1)
	}
	if conflicting < 100 {
		t.Errorf("only %d cases have a conflict", conflicting)
	}
}

func TestConflictsInWords(t *testing.T) {
	at := func(line int) scenario.Pos { return scenario.Pos{File: "s", Line: line} }
	s := office()
	for k := range s.Objects {
		s.Initial = append(s.Initial, scenario.Replica{Node: 1, Object: k})
	}
	check := func(want string) {
		t.Helper()
		got := placement.NewRules(s, scenario.Class{}).Conflicts()
		if len(got) != 1 || got[0].Pos != at(7) || !strings.HasSuffix(got[0].Reason, want) {
			t.Errorf("got %v, want %q", got, want)
		}
	}
	s.Copies = []scenario.CopyRule{{Count: 4, Pos: at(7)}}
	check("a can have at most 3 copies, because there are no more servers; 2 objects fall short in all")
	s.Copies[0].Count, s.Stays = 3, []scenario.StayRule{{Nodes: []int{0, 2}, Objects: []int{1}, Pos: at(8)}}
	check("b can have at most 2 copies, because the stay rule (s:8) keeps b off paris")
	s.Stays = nil
	s.Nodes[1].Disk = scenario.Disk{Size: 1, Unit: scenario.DiskObjects}
	s.Nodes[2].Disk = s.Nodes[1].Disk
	check("need room for 4 objects beside their masters, and all disks together take 2 objects")
}
