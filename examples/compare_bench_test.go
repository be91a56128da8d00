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
	var together, apart spent
	for b.Loop() {
		together.run(b, binary, "compare", path, "--indicative", "--qos", strings.Join(targets, ","))
		for _, class := range scenario.BuiltInClasses() {
			for _, target := range targets {
				apart.run(b, binary, "solve", path, "--class", class.Name, "--qos", target)
			}
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(together.cpu.Seconds()/float64(b.N), "compare-cpu-s")
	b.ReportMetric(apart.cpu.Seconds()/float64(b.N), "solves-cpu-s")
	b.ReportMetric(together.cpu.Seconds()/apart.cpu.Seconds(), "cpu-share")
	b.ReportMetric(together.wall.Seconds()/apart.wall.Seconds(), "share")
}

// BenchmarkCompareCaches compares GROUP's eight classes, with the two caches bounded access by
// access and by the hour.
//
//	go test ./examples -run '^$' -bench '^BenchmarkCompareCaches$' -benchtime 1x
func BenchmarkCompareCaches(b *testing.B) {
	binary := buildBinary(b)
	var perAccess, hourly spent
	for b.Loop() {
		perAccess.run(b, binary, "compare", "group.mcperf")
		hourly.run(b, binary, "compare", "group.mcperf", "--indicative")
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(perAccess.cpu.Seconds()/float64(b.N), "access-cpu-s")
	b.ReportMetric(hourly.cpu.Seconds()/float64(b.N), "hourly-cpu-s")
	b.ReportMetric(perAccess.cpu.Seconds()/hourly.cpu.Seconds(), "cpu-times")
}

// spent adds up the times of commands.
type spent struct{ wall, cpu time.Duration }

// run takes a goal that is out of reach for an answer too.
func (s *spent) run(b *testing.B, argv ...string) {
	cmd, start := exec.Command(argv[0], argv[1:]...), time.Now()
	err := cmd.Run()
	if exit, _ := errors.AsType[*exec.ExitError](err); err != nil && (exit == nil || exit.ExitCode() != 3) {
		b.Fatalf("%v: %v", argv, err)
	}
	s.wall += time.Since(start)
	s.cpu += cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
}
