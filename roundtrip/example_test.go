package roundtrip_test

import (
	"context"
	"fmt"
	"log"

	"mcperf/dsl"
	"mcperf/roundtrip"
)

func ExampleSolve() {
	s, _, err := dsl.Parse("pause.mcperf", []byte(`
		system { node hq origin; node paris; link hq paris 200ms }
		cost { storage 1 per hour; create 3 }
		workload { intervals 3 of 1h; read paris video 8 0 5 }
		goal { qos 100% within 100ms }`), dsl.Options{})
	if err != nil {
		log.Fatal(err)
	}
	class, _ := s.Class("general")
	result, err := roundtrip.Solve(context.Background(), s, class, roundtrip.Options{Solver: "builtin"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: bound %.2f, cost %.2f\n", result.Status, *result.Bound, *result.Cost)
	for _, row := range result.Placement {
		fmt.Println(s.Nodes[row.Node].Name, "holds", s.Objects[row.Object].Name, "from", row.First, "to", row.Last)
	}
	// Output:
	// solved: bound 6.00, cost 6.00
	// paris holds video from 0 to 2
}
