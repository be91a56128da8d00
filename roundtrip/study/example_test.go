package study_test

import (
	"context"
	"fmt"
	"log"

	"mcperf/dsl"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip/study"
)

// cities has two sites that are near each other and far from the origin.
func cities() *scenario.Scenario {
	s, _, err := dsl.Parse("cities.mcperf", []byte(`
		system { node hq origin; node paris, lyon; link hq paris 200ms; link paris lyon 20ms }
		cost { storage 1 per hour; create 1 }
		workload { intervals 2 of 1h; warmup 1h; read paris menu 5 5; read lyon menu 5 5 }
		goal { qos 100% within 50ms }`), dsl.Options{})
	if err != nil {
		log.Fatal(err)
	}
	return s
}

func ExampleCompare() {
	s := cities()
	decentralized, _ := s.Class("decentralized")
	c, err := study.Compare(context.Background(), s, study.Options{Classes: []scenario.Class{decentralized}})
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range c.Levels[0].Entries {
		fmt.Printf("%s: at least %.0f\n", e.Class, *e.Bound)
	}
	// Output:
	// general: at least 2
	// decentralized: at least 6
}

func ExampleDeploy() {
	sites, c, err := study.Deploy(context.Background(), cities(), study.DeployOptions{OpenCost: new(100.0)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d site, at a cost of %.0f\n", len(sites.Open), *sites.Siting.Cost)
	fmt.Println(len(c.Classes), "classes compared on it")
	// Output:
	// 1 site, at a cost of 102
	// 8 classes compared on it
}

// Tasks and results can go through a queue of your own.
func ExamplePlan() {
	// work stands for another process, with its own copy of the scenario.
	work := func(order []byte) ([]byte, error) {
		var task study.Task
		if err := task.UnmarshalBinary(order); err != nil {
			return nil, err
		}
		local, err := study.NewLocal(cities())
		if err != nil {
			return nil, err
		}
		result, err := local.Run(context.Background(), task)
		if err != nil {
			return nil, err
		}
		return result.MarshalBinary()
	}
	check := func(err error) {
		if err != nil {
			log.Fatal(err)
		}
	}

	s := cities()
	decentralized, _ := s.Class("decentralized")
	plan, err := study.NewPlan(s, study.Options{Classes: []scenario.Class{decentralized}})
	check(err)
	var results []*study.Result
	for _, task := range plan.Tasks {
		fmt.Println("sending", task.Name)
		order, err := task.MarshalBinary()
		check(err)
		answer, err := work(order)
		check(err)
		result := new(study.Result)
		check(result.UnmarshalBinary(answer))
		results = append(results, result)
	}
	c, err := plan.Merge(results)
	check(err)
	fmt.Printf("%.1f times the general bound\n", *c.Levels[0].Entries[1].Ratio)
	// Output:
	// sending general at 100%
	// sending decentralized at 100%
	// 3.0 times the general bound
}
