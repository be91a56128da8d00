package roundtrip_test

import (
	"errors"
	"fmt"
	"io"
	"math"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"mcperf/dsl"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
	"mcperf/roundtrip/placement"
)

func loadShard(t *testing.T, text string, index, count int) *scenario.Scenario {
	t.Helper()
	s, _, err := dsl.Parse("test.mcperf", []byte(text), dsl.Options{Shard: scenario.Shard{Index: index, Count: count}})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// serveShard returns the stream to a worker in this process.
func serveShard(t *testing.T, s *scenario.Scenario) net.Conn {
	near, far := net.Pipe()
	t.Cleanup(func() { near.Close() })
	go roundtrip.ServeShard(s, far)
	return near
}

func startWorkers(t *testing.T, text string, count int) (frame *scenario.Scenario, o roundtrip.Options) {
	var streams []io.ReadWriter
	for index := range count {
		streams = append(streams, serveShard(t, loadShard(t, text, index, count)))
	}
	o = roundtrip.Options{Solver: "auto", Threads: 1, Workers: roundtrip.NewWorkers(streams...)}
	return loadShard(t, text, scenario.NoObjects, count), o
}

// verifyWritten has one process verify the placement that the workers write.
func verifyWritten(t *testing.T, w *roundtrip.Workers, s *scenario.Scenario, class scenario.Class) *placement.Report {
	t.Helper()
	var text strings.Builder
	path := filepath.Join(t.TempDir(), "placement.csv")
	if err := errors.Join(w.WritePlacement(&text), os.WriteFile(path, []byte(text.String()), 0o666)); err != nil {
		t.Fatal(err)
	}
	rows, err := dsl.LoadPlacement(path, s)
	if err != nil {
		t.Fatal(err)
	}
	return placement.NewRules(s, class).Verify(rows)
}

// Of objects that fare alike, workers may name another than one process does.
var alike = cmp.Options{
	cmpopts.EquateApprox(1e-9, 1e-12), cmpopts.EquateEmpty(),
	cmpopts.IgnoreFields(placement.Report{}, "ObjectReplicas"),
	cmpopts.IgnoreFields(placement.Conflict{}, "Object", "Reason"), cmpopts.IgnoreFields(placement.Cause{}, "Reasons"),
	cmp.Transformer("unnamed", func(o placement.Outcome) placement.Outcome {
		if o.Object != "" {
			o.Node, o.Object, o.Cause = "", "some", nil
		}
		return o
	}),
}

func TestWorkersAgreeWithOneProcess(t *testing.T) {
	solved := 0
	for seed := range uint64(60) {
		d := randomDraft(seed, shape{servers: 3, intervals: 3, objects: 12})
		if seed%2 == 1 {
			d = d.withRules(seed)
		}
		s, class := parse(t, d.String(), "custom")
		class.Strict = false
		frame, options := startWorkers(t, d.String(), 1+int(seed%4))
		got, rules := solve(t, frame, class, options), placement.NewRules(s, class)
		var missed []placement.Outcome
		for _, outcome := range rules.Reachable() {
			if !outcome.Met {
				missed = append(missed, outcome)
			}
		}
		diff := cmp.Diff(missed, got.Reachable, alike) + cmp.Diff(rules.Conflicts(), got.Conflicts, alike)
		if diff != "" {
			t.Fatalf("%s\n%s", diff, d)
		}
		if got.Status != roundtrip.Solved {
			continue
		}
		solved++
		if diff := cmp.Diff(verifyWritten(t, options.Workers, s, class), got.Verified, alike); diff != "" {
			t.Fatalf("%s\n%s", diff, d)
		}
		bound, cost := decompose(t, s, class, paths()["exact"])
		if !atMost(*got.Bound, cost, 1e-9) || !atMost(bound, *got.Cost, 1e-9) {
			t.Fatalf("workers %g to %g, one process %g to %g\n%s", *got.Bound, *got.Cost, bound, cost, d)
		}
	}
	if solved < 10 {
		t.Errorf("only %d were solved", solved)
	}
}

func TestWorkersBoundALongTailAndReachAsOneProcessDoes(t *testing.T) {
	text := strings.Replace(longTail, "node a, b, c, d", "node a, b, c, d { disk 40GB }", 1)
	s, class := parse(t, text, "replica-constrained")
	s = s.WithTarget(scenario.QoS, 45)
	frame, options := startWorkers(t, text, 3)
	got := solve(t, frame.WithTarget(scenario.QoS, 45), class, options)
	want := solve(t, s, class, roundtrip.Options{Solver: "auto"})
	if got.Status != roundtrip.Solved || !near(*got.Bound, *want.Bound, 0.003) || *got.Gap > 0.01 ||
		got.Exchange.Rounds == 0 {
		t.Fatalf("workers: %+v\none process: %+v", got, want)
	}
	for _, budget := range []float64{0, *want.Cost} {
		t.Run(fmt.Sprint(budget), func(t *testing.T) {
			reached, err := roundtrip.Reach(t.Context(), frame, class,
				roundtrip.ReachOptions{Options: options, Budget: budget})
			if err != nil || reached.Status != roundtrip.Solved || *reached.AtMost < 45 ||
				*reached.AtMost-*reached.Achieved > 1.5 {
				t.Fatalf("%+v, %v", reached, err)
			}
			report := verifyWritten(t, options.Workers, s.WithTarget(scenario.QoS, *reached.Achieved), class)
			if !report.Valid || math.Abs(report.Cost / *reached.Cost - 1) > 1e-9 {
				t.Errorf("reach says %g%% for %g; the placement: %+v", *reached.Achieved, *reached.Cost, report)
			}
		})
	}
}

// dying fails once so many messages have been written to it.
type dying struct {
	io.ReadWriter
	left int
}

func (d *dying) Write(p []byte) (int, error) {
	if d.left--; d.left < 0 {
		return 0, io.ErrClosedPipe
	}
	return d.ReadWriter.Write(p)
}

func TestALostWorkerCanBeReplacedAtAnyTime(t *testing.T) {
	text := strings.NewReplacer("7000", "300", "40_000", "3000").Replace(longTail)
	_, class := parse(t, text, "storage-constrained")
	frame, options := startWorkers(t, text, 2)
	want, shard := solve(t, frame, class, options), loadShard(t, text, 1, 2)
	for lasts := 0; lasts < want.Exchange.Rounds; lasts += 1 + lasts/2 {
		options.Workers.Replace(1, &dying{serveShard(t, shard), lasts})
		_, err := roundtrip.Solve(t.Context(), frame, class, options)
		if lost, is := errors.AsType[*roundtrip.WorkerError](err); !is || lost.Shard != 1 {
			t.Fatalf("after %d messages: %v", lasts, err)
		}
	}
	options.Workers.Replace(1, serveShard(t, shard))
	if got := solve(t, frame, class, options); *got.Bound != *want.Bound || *got.Cost != *want.Cost {
		t.Errorf("%g to %g, but at first %g to %g", *got.Bound, *got.Cost, *want.Bound, *want.Cost)
	}
}
