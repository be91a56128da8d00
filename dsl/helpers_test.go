package dsl

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mcperf/dsl/scenario"
)

// files maps names to contents.
type files map[string]string

// write puts the files in a new folder, and returns the path of s.mcperf there.
func (fs files) write(t testing.TB) string {
	t.Helper()
	folder := t.TempDir()
	for name, content := range fs {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return filepath.Join(folder, "s.mcperf")
}

func (fs files) load(t testing.TB) (*scenario.Scenario, *Report) {
	t.Helper()
	return mustLoad(t, fs.write(t), Options{})
}

func mustLoad(t testing.TB, path string, o Options) (*scenario.Scenario, *Report) {
	t.Helper()
	s, report, err := Load(path, o)
	if err != nil {
		t.Fatal(err)
	}
	return s, report
}

// refused checks that loading fails with a message that has all the parts.
func (fs files) refused(t *testing.T, parts ...string) {
	t.Helper()
	_, _, err := Load(fs.write(t), Options{})
	if err == nil {
		t.Fatalf("loaded, but want an error with %q", parts)
	}
	wantParts(t, err.Error(), parts...)
}

func wantParts(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in:\n%s", part, text)
		}
	}
}

// printed returns the warnings and the report as check shows them.
func printed(r *Report) string {
	var text strings.Builder
	r.Warnings.Render(&text, false)
	r.Write(&text)
	return text.String()
}

const anyGoal = "goal { qos 90% within 100ms }\n"

// withWorkload returns a scenario of three nodes around the statements.
func withWorkload(statements string) string {
	return "system { node hq origin; node paris, \"São Paulo\"; link hq paris 10ms; link hq \"São Paulo\" 20ms }\n" +
		anyGoal + "workload {\n" + statements + "\n}\n"
}

// withSystem returns a scenario with no demand around the statements.
func withSystem(statements string) string {
	return "workload { intervals 1 of 1h; object x }\n" + anyGoal + "system {\n" + statements + "\n}\n"
}

// place is a cell by its names.
type place struct {
	Node     string
	Interval int
	Object   string
}

// demandOf returns the reads and writes of each cell.
func demandOf(s *scenario.Scenario) map[place][2]int64 {
	cells := map[place][2]int64{}
	for _, c := range s.Demand {
		cells[place{s.Nodes[c.Node].Name, int(c.Interval), s.Objects[c.Object].Name}] = [2]int64{c.Reads, c.Writes}
	}
	return cells
}
