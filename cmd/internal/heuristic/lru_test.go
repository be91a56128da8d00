package heuristic

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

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
			run := simulate(t, s, test.heuristic)
			want := placement.Breakdown{Storage: 2 * test.capacity * float64(s.Intervals), Create: test.created}
			if run.Met != test.met || run.Capacity != test.capacity || run.Breakdown != want || !near(run.Goals[0].Value, test.got) {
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
	if run := simulate(t, s, "lru"); !run.Met || run.Capacity != 2 {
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
		slices.SortFunc(wanted, func(a, b int) int { return cmp.Or(cmp.Compare(reads[a]/c.weight(a), reads[b]/c.weight(b)), b-a) })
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
	c := &listCaches{Scenario: s, rules: placement.NewRules(s, h.Class()), capacity: capacity, lists: map[int][]int{}, opened: map[int]bool{}}
	for _, replica := range s.Initial {
		c.use(replica.Node, replica.Object)
	}
	c.cost.Create = 0
	score := placement.NewScorecard(s)
	for i := range s.Intervals {
		requests := slices.DeleteFunc(slices.Clone(s.Requests), func(r scenario.Request) bool { return int(r.Time/s.Interval) != i })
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
			run := simulate(t, s, name)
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

func TestCountsAreScatteredAmongTheTrace(t *testing.T) {
	s := offices("pa pb! pc pd | qa qa qa qa qa qa qb qb qb qb qb! pe pd pc", 50)
	s.Requests = slices.DeleteFunc(s.Requests, func(r scenario.Request) bool { return r.Node == 1 })
	spell := func(seed uint64) (words []string) {
		w, _ := NewWorkload(s, seed)
		order, err := w.order()
		if err != nil || w.Untimed() != 11 {
			t.Fatalf("%d untimed; %v", w.Untimed(), err)
		}
		for _, a := range order[1] {
			p := w.pairs[a.pair()]
			words = append(words, s.Nodes[p.node].Name+s.Objects[p.object].Name+strings.Repeat("!", int(a&1)))
		}
		return words
	}
	got := spell(1)
	if all := strings.Join(slices.Sorted(slices.Values(got)), " "); all != "pc pd pe qa qa qa qa qa qa qb qb qb qb qb!" {
		t.Errorf("the accesses are %s", all)
	}
	if !slices.Equal(got, spell(1)) || slices.Equal(got, spell(2)) {
		t.Error("the order does not follow the seed")
	}
	if traced := slices.DeleteFunc(got, func(word string) bool { return word[0] == 'q' }); strings.Join(traced, " ") != "pe pd pc" {
		t.Errorf("the trace became %v", traced)
	}
}

func TestTooManyAccessesAreRefused(t *testing.T) {
	s := offices("pa", 50)
	s.Demand[0].Reads = 1e12
	if _, err := prepare(t, s).Simulate(t.Context(), s, LRU); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("got %v", err)
	}
}

func TestCancelledSimulationGivesNoAnswer(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s := offices("pa pa", 50)
	for _, h := range All() {
		if _, err := prepare(t, s).Simulate(ctx, s, h); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", h, err)
		}
	}
}

// BenchmarkReplay runs 20 caches of 100 objects on one core, over two million
// requests for 1,000 objects, with a Zipf and with a uniform popularity.
func BenchmarkReplay(b *testing.B) {
	for _, popularity := range []string{"zipf", "uniform"} {
		random := rand.New(rand.NewPCG(1, 1))
		draw := rand.NewZipf(random, 1.1, 1, 999).Uint64
		if popularity == "uniform" {
			draw = func() uint64 { return random.Uint64N(1000) }
		}
		s := &scenario.Scenario{
			Nodes: make([]scenario.Node, 21), Objects: make([]scenario.Object, 1000), Intervals: 24, Interval: time.Hour,
			Goals: []scenario.Goal{{Target: 99, Within: 150, PerNode: true}},
		}
		s.Nodes[20].Role = scenario.Origin
		for n := range s.Nodes {
			s.Latency = append(s.Latency, slices.Repeat([]float64{120}, 21))
			s.Latency[n][20], s.Latency[n][n] = 300, 0
		}
		const requests = 2_000_000
		for at := range time.Duration(requests) {
			s.Requests = append(s.Requests, scenario.Request{Time: 24 * time.Hour / requests * at, Node: uint16(random.IntN(20)), Object: int32(draw())})
		}
		w := prepare(b, withDemand(s))
		for _, name := range []string{"lru", "cooperative-lru"} {
			b.Run(name+"/"+popularity, func(b *testing.B) {
				c, err := w.newCaches(s, find(b, name))
				if err != nil {
					b.Fatal(err)
				}
				for b.Loop() {
					c.run(b.Context(), trialSize{capacity: 100, freeAbove: 100})
				}
				b.ReportMetric(float64(b.N)*requests/1e6/b.Elapsed().Seconds(), "Mrequests/s")
			})
		}
	}
}
