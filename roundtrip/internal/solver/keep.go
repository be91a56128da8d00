package solver

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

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
	err = cmp.Or(
		w.writeModel(m),
		w.writeSolution(SolutionFile, m, s),
		w.writeTexts(map[string]string{CommandFile: command + "\n", LogFile: log}),
	)
	if err != nil {
		return err
	}
	return w.keep(dir, invocation{})
}

// keep moves the run's files to dir, where none of an earlier run's may remain
// to be mistaken for them.
func (w workspace) keep(dir string, inv invocation) error {
	for _, name := range slices.AppendSeq(slices.Clone(runFiles), maps.Keys(inv.inputs)) {
		kept := filepath.Join(dir, name)
		err := syncAndRename(w.path(name), kept)
		if errors.Is(err, fs.ErrNotExist) {
			err = os.Remove(kept)
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("cannot keep the solver's files: %w", err)
		}
	}
	return nil
}

// syncAndRename lets no crash leave an empty file under the new name.
func syncAndRename(from, to string) error {
	// A solver may have left a file that cannot be opened to write. It is still worth keeping.
	file, err := os.OpenFile(from, os.O_WRONLY, 0)
	if err == nil {
		err = cmp.Or(file.Sync(), file.Close())
	}
	if err != nil && !errors.Is(err, fs.ErrPermission) {
		return err
	}
	return os.Rename(from, to)
}
