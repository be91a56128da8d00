package heuristic

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip/placement"
)

func TestCachesOnWorkedSequences(t *testing.T) {
	// Belady's string 1 2 3 4 1 2 5 1 2 3 4 5. Its stack distances are
	// - - - - 4 4 - 3 3 5 5 5, so LRU faults 12, 10, 8 and 5 times with 2 to 5 frames.
	const belady = "pa pb pc pd pa pb pe pa pb pc pd pe"
	for _, test := range []struct {
		name, heuristic, trace string
		qos                    float64
		met                    bool
		capacity, created, got float64
	}{
		{"three frames", "lru", belady, 10, true, 3, 10, 100.0 * 2 / 12},
		{"four frames", "lru", belady, 17, true, 4, 8, 100.0 * 4 / 12},
		{"five frames", "lru", belady, 50, true, 5, 5, 100.0 * 7 / 12},
		{"cold misses remain", "lru", belady, 60, false, 5, 5, 100.0 * 7 / 12},
		{"a hit renews, as it would not under FIFO", "lru", "pa pb pa pc pa", 40, true, 2, 3, 40},
		{"a write is an access", "lru", "pa! pa", 100, true, 1, 1, 100},
		{"alone, each cache misses once", "lru", "pa qa pb qb", 50, false, 2, 4, 0},
		{"together, the second reads the first's copy", "cooperative-lru", "pa qa pb qb", 50, true, 1, 4, 50},
		// With one frame: prefetch a, hit, hit, miss b; prefetch c, hit.
		{"prefetching takes the most read", "lru --prefetch", "pa pa pb | pc", 75, true, 1, 3, 75},
		// With two: prefetch a and b; keep a, prefetch c in place of b.
		{"prefetching keeps what it has", "lru --prefetch", "pa pb | pc pa", 100, true, 2, 3, 100},
	} {
		t.Run(test.name, func(t *testing.T) {
			s := offices(test.trace, test.qos)
			run := simulated(t, s, test.heuristic)
			want := placement.Breakdown{Storage: 2 * test.capacity * float64(s.Intervals), Create: test.created}
			if run.Met != test.met || run.Capacity != test.capacity || run.Breakdown != want ||
				!near(run.Goals[0].Value, test.got) {
				t.Errorf("got %+v", run)
			}
		})
	}
}

// With room for 2 GB the 3 GB object passes by and a and b hit. With 3 or 4 GB
// it flushes them, so a plain bisection would answer 5.
func TestSmallestCapacityWhenMoreRoomHurts(t *testing.T) {
	s := offices("pa pb pc pa pb pc pa pb", 50)
	s.Prices.Storage.PerGB = true
	s.Objects[0].Size, s.Objects[1].Size, s.Objects[2].Size = 1e9, 1e9, 3e9
	if run := simulated(t, s, "lru"); !run.Met || run.Capacity != 2 {
		t.Errorf("got %+v", run)
	}
}

// listCaches is LRU as a textbook has it: a list for each server, oldest first.
type listCaches struct {
	*scenario.Scenario
	rules    *placement.Rules
	capacity float64
	lists    map[int][]int
	opened   map[int]bool
	cost     placement.Breakdown
}

func (c *listCaches) weight(k int) float64 { return c.Prices.Storage.Measure(c.Objects[k]) }

// use touches the objects in order, then pays for the copies that are new.
func (c *listCaches) use(server int, objects ...int) {
	before := c.lists[server]
	list := slices.Clone(before)
	for _, k := range objects {
		if c.weight(k) <= c.capacity {
			list = append(slices.DeleteFunc(list, func(other int) bool { return other == k }), k)
		}
	}
	room, oldest := c.capacity, len(list)
	for ; oldest > 0 && c.weight(list[oldest-1]) <= room; oldest-- {
		room -= c.weight(list[oldest-1])
	}
	c.lists[server] = list[oldest:]
	for _, k := range c.lists[server] {
		c.opened[server] = true
		if !slices.Contains(before, k) {
			c.cost.Create += c.Nodes[server].Create * c.Prices.Create.Measure(c.Objects[k])
		}
	}
}

func (c *listCaches) home(node int) (server int, found bool) {
	server = c.Gateway(node)
	if sources := c.rules.Sources(node); c.Nodes[server].Role != scenario.Server && len(sources) > 0 {
		server = sources[0].Node
	}
	return server, c.Nodes[server].Role == scenario.Server
}

func (c *listCaches) prefetch(requests []scenario.Request) {
	for _, server := range c.NodesWithRole(scenario.Server) {
		reads := make([]float64, len(c.Objects))
		var wanted []int
		for _, r := range requests {
			if home, _ := c.home(int(r.Node)); home == server && !r.Write {
				reads[r.Object]++
				wanted = append(wanted, int(r.Object))
			}
		}
		slices.SortFunc(wanted, func(a, b int) int {
			return cmp.Or(cmp.Compare(reads[a]/c.weight(a), reads[b]/c.weight(b)), b-a)
		})
		c.use(server, wanted...)
	}
}

func (c *listCaches) access(r scenario.Request, score *placement.Scorecard) {
	node, k, wait := int(r.Node), int(r.Object), math.Inf(1)
	for _, source := range c.rules.Sources(node) {
		if c.Nodes[source.Node].Role == scenario.Origin || slices.Contains(c.lists[source.Node], k) {
			wait = min(wait, source.Latency)
		}
	}
	if !r.Write && int(r.Time/c.Interval) >= c.Warmup {
		score.Add(node, k, 1, wait)
	}
	if home, found := c.home(node); found {
		c.use(home, k)
	}
	for _, list := range c.lists {
		if r.Write && slices.Contains(list, k) {
			c.cost.Update += c.Prices.Update.Amount
		}
	}
}

func replayWithLists(s *scenario.Scenario, h Heuristic, capacity float64) (cost float64, met bool) {
	c := &listCaches{Scenario: s, rules: placement.NewRules(s, h.Class()), capacity: capacity, lists: map[int][]int{},
		opened: map[int]bool{}}
	for _, replica := range s.Initial {
		c.use(replica.Node, replica.Object)
	}
	c.cost.Create = 0
	score := placement.NewScorecard(s)
	for i := range s.Intervals {
		requests := slices.DeleteFunc(slices.Clone(s.Requests),
			func(r scenario.Request) bool { return int(r.Time/s.Interval) != i })
		if h.Prefetch {
			c.prefetch(requests)
		}
		for _, r := range requests {
			c.access(r, score)
		}
	}
	for _, m := range s.NodesWithRole(scenario.Server) {
		c.cost.Storage += s.Nodes[m].Storage * capacity * float64(s.Intervals)
		if c.opened[m] {
			c.cost.Open += s.Nodes[m].Open
		}
	}
	c.cost.Penalty, met = score.Penalty()
	return c.cost.Total(), met && score.Outcomes()[0].Met
}

func TestCachesAgreeWithListsTriedAtEverySize(t *testing.T) {
	sized := 0
	for seed := range uint64(300) {
		s := randomTrace(seed)
		for _, name := range []string{"lru", "cooperative-lru", "lru --prefetch", "cooperative-lru --prefetch"} {
			capacity, cost, met := -1.0, 0.0, false
			for !met && capacity < 35 {
				capacity++
				cost, met = replayWithLists(s, find(t, name), capacity)
			}
			run := simulated(t, s, name)
			if run.Met != met || met && (run.Capacity != capacity || !near(run.Breakdown.Total(), cost)) {
				t.Fatalf("seed %d, %s: got %+v; want met %v at %g for %g", seed, name, run, met, capacity, cost)
			}
			if met && capacity > 1 {
				sized++
			}
		}
	}
	if sized < 300 {
		t.Errorf("only %d cases needed a search", sized)
	}
}

func TestTooManyAccessesAreRefused(t *testing.T) {
	s := offices("pa", 50)
	s.Demand[0].Reads = 1e12
	_, err := prepare(t, s).Simulate(t.Context(), s, LRU, Tuning{})
	if err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("got %v", err)
	}
}

func TestCancelledSimulationGivesNoAnswer(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s := offices("pa | pa", 50)
	s.Warmup = 1
	for _, h := range All() {
		if _, err := prepare(t, s).Simulate(ctx, s, h, Tuning{}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", h, err)
		}
	}
}
