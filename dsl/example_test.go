package dsl_test

import (
	"fmt"
	"log"

	"mcperf/dsl"
)

func ExampleLoad() {
	s, report, err := dsl.Load("testdata/shop.mcperf", dsl.Options{})
	if err != nil {
		log.Fatal(err)
	}
	reads, _ := s.Totals()
	fmt.Println(len(s.Nodes), "nodes,", len(s.Objects), "objects,", reads, "reads")
	fmt.Println(s.Goals[0])
	fmt.Println(report.Sources[0].Rows, "rows from", report.Sources[0].Path)
	// Output:
	// 3 nodes, 2 objects, 155 reads
	// qos 99% within 150ms per node
	// 3 rows from shop.csv
}

func ExampleParse_mistake() {
	_, _, err := dsl.Parse("shop.mcperf", []byte(`system { node paris }
workload { intervals 1 of 1h; read paris logo 5 }
goal { qos 99 within 150ms }`), dsl.Options{})
	fmt.Println(err)
	// Output:
	// shop.mcperf:3:12: error: "99" needs a percent sign
	//   3 | goal { qos 99 within 150ms }
	//     |            ^^
	//   hint: write 99%
}
