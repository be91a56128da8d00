package solver

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"regexp"
	"strings"
)

// logTail returns the end of the log, which may be large.
func (w workspace) logTail() string {
	const size = 16 << 10
	file, err := os.Open(w.path(LogFile))
	if err != nil {
		return ""
	}
	defer file.Close()
	_, _ = file.Seek(-size, io.SeekEnd) // fails on a short log, which is then read whole
	tail, _ := io.ReadAll(io.LimitReader(file, size))
	return string(tail)
}

// failure explains a run that gave no usable file: how the process ended, what
// is wrong with the file, and the solver's last words.
func failure(program string, exit, cause error, log string) error {
	ending := "ended normally, but"
	if status, ok := errors.AsType[*exec.ExitError](exit); ok {
		ending = fmt.Sprintf("failed (%v), and", status)
	} else if exit != nil {
		return fmt.Errorf("%s could not be started: %w", program, exit)
	}
	const shown = 12
	lines := strings.FieldsFunc(log, func(r rune) bool { return r == '\n' || r == '\r' })
	if len(lines) == 0 {
		return fmt.Errorf("%s %s %w. It printed nothing", program, ending, cause)
	}
	var tail strings.Builder
	for _, line := range lines[max(0, len(lines)-shown):] {
		fmt.Fprintf(&tail, "\n  | %.200s", line)
	}
	return fmt.Errorf("%s %s %w. Its log ends:%s", program, ending, cause, &tail)
}

// lastFigure returns the last number that a pattern's first group finds in a log, or NaN.
func lastFigure(pattern *regexp.Regexp, log string) float64 {
	matches := pattern.FindAllStringSubmatch(log, -1)
	if matches == nil {
		return math.NaN()
	}
	figure, err := parseNumber(matches[len(matches)-1][1])
	if err != nil {
		return math.NaN()
	}
	return figure
}

// noBound is the size from which a logged bound stands for infinity: CBC prints 1e50.
const noBound = 1e49

// loggedBound returns the last bound in a log, or NaN. A log rounds to the
// nearest, so slack gives what to take off for a lower bound to remain one.
func loggedBound(pattern *regexp.Regexp, log string, slack func(float64) float64) float64 {
	bound := lastFigure(pattern, log)
	if exceeds(bound, noBound) {
		return math.NaN()
	}
	return bound - slack(math.Abs(bound))
}
