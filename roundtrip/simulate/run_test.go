package simulate

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip/placement"
)

func TestEveryHeuristicKeepsTheRules(t *testing.T) {
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 3))
		s := randomSystem(random)
		w := must(NewWorkload(s, 1))
		for _, h := range All() {
			got := must(w.Run(t.Context(), h, randomSetting(random, h)))
			for _, v := range got.Violations {
				if v.Kind != "goal" {
					t.Fatalf("seed %d, %s: %s", seed, h.Name, v)
				}
			}
			if h.New != nil {
				continue
			}
			want := placement.NewRules(s, got.Class).Verify(got.Placement)
			diff := cmp.Diff(want.Breakdown, got.Breakdown, cmp.Comparer(near))
			if diff != "" || got.Valid != want.Valid {
				t.Fatalf("seed %d, %s: %v as a placement, %v replayed:\n%s", seed, h.Name, want.Violations,
					got.Violations, diff)
			}
		}
	}
}

func TestAPlannedRunCostsWhatItsPlacementDoes(t *testing.T) {
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 8))
		s := randomSystem(random)
		s.Copies, s.Stays, s.Homes, s.Nodes[2].Disk = nil, nil, nil, scenario.Disk{}
		var rows placement.Placement
		for range 12 {
			first := random.IntN(s.Intervals)
			rows = append(rows, scenario.Holding{
				Node: random.IntN(3), Object: random.IntN(8), First: first,
				Last: first + random.IntN(s.Intervals-first),
			})
		}
		got := must(must(NewWorkload(s, 1)).Run(t.Context(), Planned(rows, scenario.Class{})))
		want := placement.NewRules(s, scenario.Class{}).Verify(rows)
		if diff := cmp.Diff(want.Breakdown, got.Breakdown, cmp.Comparer(near)); diff != "" {
			t.Fatalf("seed %d:\n%s", seed, diff)
		}
	}
}

// A decision is all that can be seen of a policy at one access: whether its earlier
// decisions left the copy there, and whether it is there after this one.
type decision struct {
	Access
	site int
	kept bool
}

type recorder struct {
	Policy
	site *Site
	log  *[]decision
}

func (r recorder) Access(a Access) {
	r.Policy.Access(a)
	*r.log = append(*r.log, decision{a, r.site.node, r.site.entries[a.Key].state == held})
}

func (r recorder) review(key int, now time.Duration) time.Duration {
	if policy, reviews := r.Policy.(reviewer); reviews {
		return policy.review(key, now)
	}
	return now
}

func decisions(t *testing.T, s *scenario.Scenario, h Heuristic, setting Setting) (log []decision) {
	inner := h.New
	h.New = func(site *Site) Policy { return recorder{inner(site), site, &log} }
	must(must(NewWorkload(s, 1)).Run(t.Context(), h, setting))
	return log
}

func TestCuttingTheTraceChangesNoEarlierDecision(t *testing.T) {
	kept := map[bool]int{}
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 4))
		s := randomSystem(random)
		short := *s
		short.Requests = s.Requests[:40+random.IntN(len(s.Requests)-40)]
		short.Intervals = int(short.Requests[len(short.Requests)-1].Time/s.Interval) + 1
		for _, h := range All() {
			if h.New == nil || h.Foresight() {
				continue
			}
			setting := randomSetting(random, h)
			whole, cut := decisions(t, s, h, setting), decisions(t, withDemand(&short), h, setting)
			if !slices.Equal(cut, whole[:len(cut)]) {
				t.Fatalf("seed %d: %s decides otherwise when the trace is cut", seed, h.Name)
			}
			for _, d := range cut {
				if h.Name == "adaptive" {
					kept[d.kept]++
				}
			}
		}
	}
	if min(kept[true], kept[false]) < 500 {
		t.Errorf("adaptive hardly had to decide: %v", kept)
	}
}

func TestThePartsOfASplitAddUp(t *testing.T) {
	for seed := range uint64(50) {
		random := rand.New(rand.NewPCG(seed, 5))
		s := randomSystem(random)
		s.Copies = nil
		w := must(NewWorkload(s, 1))
		first, rest, err := w.Split(2 + random.IntN(2))
		if err != nil {
			t.Fatal(err)
		}
		for _, h := range []Heuristic{named("cooperative-ttl"), named("cooperative-adaptive"), named("replicate-all")} {
			setting := randomSetting(random, h)
			run := func(w *Workload) *Result { return must(w.Run(t.Context(), h, setting)) }
			whole, a, b := run(w), run(first), run(rest)
			if !near(whole.Cost, a.Cost+b.Cost) || whole.Nodes[0].Reads != a.Nodes[0].Reads+b.Nodes[0].Reads {
				t.Fatalf("seed %d, %s: %g is not %g + %g", seed, h.Name, whole.Cost, a.Cost, b.Cost)
			}
		}
	}
}

// forgetful keeps everything, and names a key that it never had.
type forgetful struct{ site *Site }

func (p forgetful) Access(Access) { p.site.Keep() }
func (p forgetful) Evict() int    { return len(p.site.entries) - 1 }

func TestMistakesAreErrors(t *testing.T) {
	w := must(NewWorkload(oneCache(rand.New(rand.NewPCG(1, 1))), 1))
	faulty := named("lru")
	faulty.New = func(site *Site) Policy { return forgetful{site} }
	one := Setting{Capacity: scenario.Disk{Size: 1, Unit: scenario.DiskObjects}}
	for _, test := range []struct {
		h        Heuristic
		settings []Setting
		want     string
	}{
		{faulty, []Setting{one}, "does not hold"},
		{named("lru"), []Setting{one, one, one}, "3 settings for 2 nodes"},
		{named("ttl"), []Setting{{TTL: -1}}, "below zero"},
		{named("static"), nil, "warm-up"},
	} {
		_, err := w.Run(t.Context(), test.h, test.settings...)
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %q", err, test.want)
		}
	}
	if _, _, err := w.Split(10); err == nil {
		t.Error("a split at the end is taken")
	}
}
