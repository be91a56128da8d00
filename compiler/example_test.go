package compiler_test

import (
	"fmt"
	"log"

	"mcperf/compiler"
	"mcperf/dsl"
)

func ExampleCompile() {
	s, _, err := dsl.Parse("cache.mcperf", []byte(`
		system { node hq origin; node paris; link hq paris 200ms }
		workload { intervals 3 of 1h; read paris video 8 3 5 }
		goal { qos 50% within 100ms }`), dsl.Options{})
	if err != nil {
		log.Fatal(err)
	}
	class, _ := s.Class("local-caching")
	m, err := compiler.Compile(s, class, compiler.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.NumRows(), "rows and", m.NumColumns(), "columns")
	row, _ := m.Describe(m.RowName(0))
	fmt.Println(row.Name, row.Terms, row.Algebra)
	// Output:
	// 5 rows and 4 columns
	// qos(1,paris) [{store(paris,1,video) 3} {store(paris,2,video) 5}] ≥ 8
}
