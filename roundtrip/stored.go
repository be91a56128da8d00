package roundtrip

import (
	"bytes"
	"io"

	"mcperf/compiler"
	"mcperf/roundtrip/internal/solver"
)

// readSolution reads a solution of the trip's model. Version 0.1.0 wrote
// models with every capacity row, so if the model leaves some out and the solution
// does not fit, the trip goes on with that fuller model.
func (t *trip) readSolution(file io.Reader) (*solver.Solution, error) {
	omitted := t.model.OmittedLoadRows()
	if omitted == 0 {
		return solver.Read(file, &t.model.Model)
	}
	text, err := io.ReadAll(file)
	if err != nil {
		return nil, err
	}
	solution, misfit := solver.Read(bytes.NewReader(text), &t.model.Model)
	if misfit == nil || len(text) < omitted { // too short to list the other rows
		return solution, misfit
	}
	options := t.options.Model
	options.EveryLoadRow = true
	fuller, err := compiler.Compile(t.scenario, t.class, options)
	if err != nil {
		return nil, misfit
	}
	solution, err = solver.Read(bytes.NewReader(text), &fuller.Model)
	if err != nil {
		return nil, misfit
	}
	t.model = fuller
	return solution, nil
}
