package simulate_test

import (
	"context"
	"fmt"
	"log"

	"mcperf/dsl"
	"mcperf/roundtrip/simulate"
)

// secondHit is FIFO that admits an object only when it comes for the second time.
type secondHit struct {
	site  *simulate.Site
	seen  int   // keys are numbered in the order in which they first come
	queue []int // the keys that are held, oldest first
}

func (p *secondHit) Access(a simulate.Access) {
	if a.Key >= p.seen {
		p.seen = a.Key + 1
	} else if !a.Held && p.site.Keep() {
		p.queue = append(p.queue, a.Key)
	}
}

func (p *secondHit) Evict() (key int) {
	key, p.queue = p.queue[0], p.queue[1:]
	return key
}

func Example() {
	const text = `
		system { node hq origin; node paris; link hq paris 200ms }
		workload { intervals 4 of 1h; generate { objects 500; reads 5000; popularity zipf 1; nodes paris } }
		goal { qos 50% within 50ms }`
	s, _, err := dsl.Parse("shop.mcperf", []byte(text), dsl.Options{KeepRequests: true})
	if err != nil {
		log.Fatal(err)
	}
	workload, err := simulate.NewWorkload(s, 1)
	if err != nil {
		log.Fatal(err)
	}
	lru, _ := simulate.Find("lru")
	own := simulate.Heuristic{
		Name: "second-hit", Class: lru.Class, Knob: simulate.Capacity,
		New: func(site *simulate.Site) simulate.Policy { return &secondHit{site: site} },
	}
	var costs []float64
	for _, h := range []simulate.Heuristic{lru, own} {
		result, err := workload.Cheapest(context.Background(), h)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(h.Name, "meets the goal:", result.Valid)
		costs = append(costs, result.Cost)
	}
	fmt.Println("second-hit is cheaper:", costs[1] < costs[0])
	// Output:
	// lru meets the goal: true
	// second-hit meets the goal: true
	// second-hit is cheaper: true
}
