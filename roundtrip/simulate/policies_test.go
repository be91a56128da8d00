package simulate

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"mcperf/dsl/scenario"
	"mcperf/examples/reference"
)

func TestMissesAreThoseOfLibCacheSim(t *testing.T) {
	s := parse(t, fmt.Sprintf(`system { node backend origin; node cache; link backend cache 10ms }
		workload { intervals of 1h; trace from %q { format oracleGeneral; at cache } }
		goal { qos 1%% within 1ms }`,
		reference.Path(t, "data/trace/cloudPhysicsIO.oracleGeneral.zst")))
	text := must(os.ReadFile(reference.Path(t, "data/trace/cloudPhysicsIO.misses.csv")))
	rows := must(csv.NewReader(strings.NewReader(string(text))).ReadAll())[1:]
	if len(rows) == 0 {
		t.Fatal("no expected counts")
	}
	w := must(NewWorkload(s, 1))
	for _, row := range rows {
		h := named(strings.Replace(strings.ToLower(row[0]), "s3", "s3-", 1))
		capacity := scenario.Disk{Size: must(strconv.ParseFloat(row[1], 64)) * (1 << 20), Unit: scenario.DiskBytes}
		cache := must(w.Run(t.Context(), h, Setting{Capacity: capacity})).Nodes[1]
		if got := fmt.Sprintf("%d,%.0f", cache.Misses, cache.MissedBytes); got != row[2]+","+row[3] {
			t.Errorf("got %s, want %v", got, row)
		}
	}
}

// An item is a copy in a cache that is kept in plain lists, oldest first.
type item struct {
	object, hits, used int
	size, priority     float64
	visited            bool
}

func total(items []*item) (size float64) {
	for _, it := range items {
		size += it.size
	}
	return size
}

func take(items *[]*item, at int) *item {
	it := (*items)[at]
	*items = slices.Delete(*items, at, at+1)
	return it
}

type listCache struct {
	policy              string
	capacity, inflation float64
	items, main, ghosts []*item // S3-FIFO's small queue is items
	hand                int
}

func (c *listCache) read(now, object int, size float64) (hit bool) {
	same := func(it *item) bool { return it.object == object }
	all := slices.Concat(c.items, c.main)
	if at := slices.IndexFunc(all, same); at >= 0 {
		it := all[at]
		it.hits, it.used, it.visited = it.hits+1, now, true
		it.priority = c.inflation + float64(it.hits+1)*1e6/size
		return true
	}
	into := &c.items
	if at := slices.IndexFunc(c.ghosts, same); at >= 0 {
		take(&c.ghosts, at)
		into = &c.main
	}
	if size <= c.capacity {
		for total(c.items)+total(c.main)+size > c.capacity {
			c.evict()
		}
		*into = append(*into, &item{object: object, used: now, size: size, priority: c.inflation + 1e6/size})
	}
	return false
}

func (c *listCache) evict() {
	lowest := func(by func(*item) float64) *item {
		it := slices.MinFunc(c.items, func(a, b *item) int { return cmp.Or(cmp.Compare(by(a), by(b)), a.used-b.used) })
		return take(&c.items, slices.Index(c.items, it))
	}
	switch c.policy {
	case "fifo":
		take(&c.items, 0)
	case "lru":
		lowest(func(*item) float64 { return 0 })
	case "lfu":
		lowest(func(it *item) float64 { return float64(it.hits) })
	case "gdsf":
		c.inflation = lowest(func(it *item) float64 { return it.priority }).priority
	case "sieve":
		for ; c.items[c.hand].visited; c.hand = (c.hand + 1) % len(c.items) {
			c.items[c.hand].visited = false
		}
		take(&c.items, c.hand)
		c.hand %= max(1, len(c.items))
	case "s3-fifo":
		c.evictFromQueues()
	}
}

func (c *listCache) evictFromQueues() {
	if total(c.main) > c.capacity-float64(int(c.capacity)/10) || len(c.items) == 0 {
		for it := take(&c.main, 0); it.hits > 0; it = take(&c.main, 0) {
			it.hits, c.main = min(it.hits, 3)-1, append(c.main, it)
		}
		return
	}
	for len(c.items) > 0 {
		it := take(&c.items, 0)
		if it.hits >= 2 {
			it.hits, c.main = 0, append(c.main, it)
			continue
		}
		for c.ghosts = append(c.ghosts, it); total(c.ghosts) > float64(int(c.capacity)*9/10); {
			take(&c.ghosts, 0)
		}
		return
	}
}

func TestEvictionAgreesWithPlainLists(t *testing.T) {
	sieveDiffers := false
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 1))
		s, capacity := oneCache(random), float64(10+random.IntN(80))
		w, misses := must(NewWorkload(s, 1)), map[string]int64{}
		for _, name := range []string{"lru", "fifo", "lfu", "gdsf", "sieve", "s3-fifo"} {
			lists := &listCache{policy: name, capacity: capacity}
			for now, r := range s.Requests {
				if !lists.read(now, int(r.Object), s.Objects[r.Object].Size) {
					misses[name]++
				}
			}
			setting := Setting{Capacity: scenario.Disk{Size: capacity, Unit: scenario.DiskBytes}}
			if got := must(w.Run(t.Context(), named(name), setting)).Nodes[0].Misses; got != misses[name] {
				t.Fatalf("seed %d, %s: %d misses, want %d", seed, name, got, misses[name])
			}
		}
		sieveDiffers = sieveDiffers || misses["sieve"] != misses["lfu"]
	}
	if !sieveDiffers {
		t.Error("no trace tells sieve from lfu")
	}
}

func TestTTLPaysForEachGapUpToItsTime(t *testing.T) {
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 2))
		s, ttl := oneCache(random), time.Duration(1+random.IntN(90))*time.Minute
		var misses, hours float64
		last := map[int32]time.Duration{}
		for _, r := range s.Requests {
			before, seen := last[r.Object]
			if seen {
				hours += min(r.Time-before, ttl).Hours()
			}
			if !seen || r.Time-before > ttl {
				misses++
			}
			last[r.Object] = r.Time
		}
		for _, before := range last {
			hours += min(10*time.Hour-before, ttl).Hours()
		}
		got := must(must(NewWorkload(s, 1)).Run(t.Context(), named("ttl"), Setting{TTL: ttl}))
		if got.Breakdown.Create != misses || !near(got.Breakdown.Storage, hours) {
			t.Fatalf("seed %d: got %+v, want %g copies for %g hours", seed, got.Breakdown, misses, hours)
		}
	}
}

// BenchmarkReplay runs each policy on one core over two million reads of 10,000 objects, at one
// site and at 20, and reports its fastest run.
//
//	go test ./roundtrip/simulate -run '^$' -bench Replay -benchtime 5x -cpu 1
func BenchmarkReplay(b *testing.B) {
	for _, sites := range []int{1, 20} {
		system := "node hq origin\n"
		for n := range sites {
			system += fmt.Sprintf("node s%d; link hq s%[1]d 100ms\n", n)
		}
		w := must(NewWorkload(parse(b, "system {"+system+`}
			workload {
				intervals 24 of 1h; warmup 1h
				generate { objects 10_000; reads 2_000_000; popularity zipf 1; population 0 at hq }
			}
			goal { qos 50% within 50ms per node }`), 1))
		for _, h := range All() {
			setting := Setting{TTL: time.Hour, Value: 2}
			if h.Knob == Capacity {
				setting.Capacity = scenario.Disk{Size: 1000, Unit: scenario.DiskObjects}
			}
			b.Run(fmt.Sprintf("sites=%d/%s", sites, h.Name), func(b *testing.B) {
				fastest := never
				for b.Loop() {
					start := time.Now()
					must(w.Run(b.Context(), h, setting))
					fastest = min(fastest, time.Since(start))
				}
				b.ReportMetric(float64(len(w.requests))/1e6/fastest.Seconds(), "Mrequests/s")
			})
		}
	}
}
