package solver

import (
	"bytes"
	"cmp"
	"os"

	"mcperf/compiler/lp"
)

// Keep leaves in dir the files that a run would, for a solution that was found
// without one.
func Keep(dir string, m *lp.Model, s *Solution, command, log string) error {
	w, err := newWorkspace(dir)
	if err != nil {
		return err
	}
	defer os.RemoveAll(string(w))
	var solution bytes.Buffer
	err = cmp.Or(
		w.writeModel(m),
		Write(&solution, m, s),
		os.WriteFile(w.path(SolutionFile), solution.Bytes(), 0o666),
		os.WriteFile(w.path(CommandFile), []byte(command+"\n"), 0o666),
		os.WriteFile(w.path(LogFile), []byte(log), 0o666),
	)
	if err != nil {
		return err
	}
	return w.keep(dir, invocation{})
}
