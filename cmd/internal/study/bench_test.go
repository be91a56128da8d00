package study

import (
	"testing"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
)

// BenchmarkSweep bounds and rounds eight classes at five targets, as one
// comparison and as forty solves. Each may use every core.
func BenchmarkSweep(b *testing.B) {
	targets := []float64{95, 99, 99.9, 99.99, 99.999} // the paper's Figure 1
	for name, path := range map[string]string{"web": "../../../examples/web.mcperf", "paper-web": shared + "paper-web.mcperf"} {
		b.Run(name+"/compare", func(b *testing.B) {
			s := loadOrSkip(b, path)
			for b.Loop() {
				if failures := Compare(b.Context(), s, Options{Sweep: Sweep{Values: targets}}).Failures(); failures != nil {
					b.Fatal(failures)
				}
			}
		})
		b.Run(name+"/separate", func(b *testing.B) {
			s := loadOrSkip(b, path)
			for b.Loop() {
				for _, class := range s.AllClasses() {
					for _, target := range targets {
						if _, err := roundtrip.Solve(b.Context(), s.WithTarget(scenario.QoS, target), class, roundtrip.Options{}); err != nil {
							b.Fatal(err)
						}
					}
				}
			}
		})
	}
}
