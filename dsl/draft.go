package dsl

import (
	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/draft"
)

// Draft returns a commented scenario for data files of any kind: traces, counts,
// latencies and topologies. Its paths are as given. The error is a Diagnostics. It
// comes with text too if the files could be read, but the scenario does not load.
func Draft(paths []string, o Options) (string, error) {
	if len(paths) == 0 {
		return "", failure("", diag.Errorf("there are no files to write a scenario for"))
	}
	text, problems := draft.Scenario(paths, o.forResolver())
	if problems != nil {
		return text, newDiagnostics(problems, func(file string) string {
			return map[string]string{draft.Name: text}[file]
		})
	}
	return text, nil
}
