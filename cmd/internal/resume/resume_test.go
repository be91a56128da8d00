package resume

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"mcperf/roundtrip"
	"mcperf/roundtrip/study"
)

// counted answers each task with the number of its calls so far.
type counted struct {
	calls       float64
	interrupted bool
}

func (c *counted) Run(_ context.Context, t study.Task) (*study.Result, error) {
	c.calls++
	sim := &study.Simulation{Status: roundtrip.Solved, Cost: new(c.calls), Interrupted: c.interrupted}
	return &study.Result{Key: t.Key(), Fingerprint: t.Fingerprint, Simulation: sim}, nil
}

var task = study.Task{Fingerprint: "abc", Heuristic: "lru"}

func costOf(t *testing.T, f *Folder, task study.Task) float64 {
	t.Helper()
	result, err := f.Run(t.Context(), task)
	if err != nil {
		t.Fatal(err)
	}
	return *result.Simulation.Cost
}

func TestOnlyAFinishedResultOfTheSameProgramsIsReused(t *testing.T) {
	next := &counted{interrupted: true}
	f := &Folder{Path: t.TempDir(), Next: next, Warn: func(err error) { t.Error(err) }}
	costs := []float64{costOf(t, f, task)}
	next.interrupted = false
	costs = append(costs, costOf(t, f, task), costOf(t, f, task))
	f.Programs = "a later build"
	costs = append(costs, costOf(t, f, task))
	if !slices.Equal(costs, []float64{1, 2, 2, 3}) {
		t.Errorf("the results are from the calls %v", costs)
	}
}

func TestNoDamagedFileIsBelieved(t *testing.T) {
	warnings, next := 0, new(counted)
	f := &Folder{Path: t.TempDir(), Next: next, Warn: func(error) { warnings++ }}
	costOf(t, f, task)
	paths, _ := filepath.Glob(filepath.Join(f.Path, "*"+Extension))
	whole, err := os.ReadFile(paths[0])
	if err != nil {
		t.Fatal(err)
	}
	foreign, _ := next.Run(t.Context(), study.Task{Fingerprint: "other", Heuristic: "lru"})
	encoded, _ := foreign.MarshalBinary()
	damaged := [][]byte{sealed(encoded), sealed(nil)}
	for at := 0; at < len(whole); at += 37 {
		flipped := slices.Clone(whole)
		flipped[at] ^= 1
		damaged = append(damaged, whole[:at], flipped)
	}
	for at, content := range damaged {
		if err := os.WriteFile(paths[0], content, 0o666); err != nil {
			t.Fatal(err)
		}
		if fresh := next.calls + 1; costOf(t, f, task) != fresh || warnings != at+1 {
			t.Fatalf("this was believed, or not warned of: %q", content)
		}
	}
}

func TestAFolderThatCannotBeWrittenCostsNoResult(t *testing.T) {
	warnings := 0
	f := &Folder{Path: filepath.Join(t.TempDir(), "gone"), Next: new(counted), Warn: func(error) { warnings++ }}
	if cost := costOf(t, f, task); cost != 1 || warnings != 1 {
		t.Errorf("the cost is %g, with %d warnings", cost, warnings)
	}
}
