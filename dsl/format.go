package dsl

import (
	"bytes"

	"mcperf/dsl/internal/input"
	"mcperf/dsl/internal/limit"
	"mcperf/dsl/internal/syntax"
)

// Format returns a scenario file in the canonical layout, as UTF-8. It changes
// only white space and semicolons, and reads no other file. The error is a
// Diagnostics if the text does not parse.
func Format(name string, text []byte) ([]byte, error) {
	f, err := input.New(name, bytes.NewReader(text))
	if err != nil {
		return nil, failure(name, err)
	}
	defer f.Close()
	if text, err = f.Text(limit.ScenarioBytes); err != nil {
		return nil, failure(name, err)
	}
	file, problems := syntax.Parse(name, string(text))
	if problems.HasErrors() {
		return nil, newDiagnostics(problems, func(string) string { return string(text) })
	}
	return syntax.Print(file), nil
}
