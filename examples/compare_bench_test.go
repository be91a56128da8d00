package examples_test

import (
	"errors"
	"os/exec"
	"strings"
	"testing"
	"time"

	"mcperf/dsl/scenario"
)

// BenchmarkCompare bounds and rounds WEB for the eight built-in classes at five
// targets, as one compare and as forty solves. Each command may use every core.
//
//	go test ./examples -run '^$' -bench '^BenchmarkCompare$' -benchtime 3x
func BenchmarkCompare(b *testing.B) {
	binary, path := buildBinary(b), scenarioFile(b, "paper-web", "web")
	targets := []string{"95", "99", "99.9", "99.99", "99.999"} // the paper's Figure 1
	var together, apart time.Duration
	for b.Loop() {
		together += measure(b, binary, "compare", path, "--indicative", "--qos", strings.Join(targets, ",")).wall
		start := time.Now()
		for _, class := range scenario.BuiltInClasses() {
			for _, target := range targets {
				err := exec.Command(binary, "solve", path, "--class", class.Name, "--qos", target).Run()
				if exit, _ := errors.AsType[*exec.ExitError](err); err != nil && (exit == nil || exit.ExitCode() != 3) {
					b.Fatalf("%s at %s: %v", class.Name, target, err)
				}
			}
		}
		apart += time.Since(start)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(together.Seconds()/float64(b.N), "compare-s")
	b.ReportMetric(apart.Seconds()/float64(b.N), "solves-s")
	b.ReportMetric(together.Seconds()/apart.Seconds(), "share")
}
