package resolve

import (
	"strings"
	"time"
	"unicode"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/input"
	"mcperf/dsl/internal/syntax"
	"mcperf/dsl/internal/unit"
)

// number reads n with parse. It reports a mistake and returns 0 for it.
func number[T any](r *resolver, n syntax.Number, parse func(string) (T, error)) (value T, ok bool) {
	value, err := parse(n.Text)
	if err != nil {
		r.Problems.Add(n.Span, err)
	}
	return value, err == nil
}

// positive is number for what cannot be 0.
func positive[T ~int64 | ~float64](r *resolver, n syntax.Number, parse func(string) (T, error)) T {
	value, ok := number(r, n, parse)
	if ok && value == 0 {
		r.Problems.Errorf(n.Span, "%s is too small", diag.Quote(n.Text)).Hintf("use more than 0")
	}
	return value
}

func (r *resolver) plain(n syntax.Number) float64 {
	value, _ := number(r, n, unit.Plain)
	return value
}

func (r *resolver) whole(n syntax.Number) int64 {
	value, _ := number(r, n, unit.Whole)
	return value
}

func (r *resolver) percent(n syntax.Number) float64 {
	value, _ := number(r, n, unit.Percent)
	return value
}

func (r *resolver) duration(n syntax.Number) time.Duration {
	value, _ := number(r, n, unit.Duration)
	return value
}

func (r *resolver) latency(n syntax.Number) float64 {
	value, _ := number(r, n, func(text string) (float64, error) { return unit.Latency(text, 0) })
	return value
}

func (r *resolver) size(n syntax.Number) float64 {
	return positive(r, n, func(text string) (float64, error) { return unit.Bytes(text, 0) })
}

// newName checks a name that is being declared: it must survive in a table.
func (r *resolver) newName(n syntax.Name) bool {
	ok := n.Text != "" && strings.TrimFunc(n.Text, input.IsSpace) == n.Text &&
		!strings.ContainsFunc(n.Text, unicode.IsControl)
	if !ok {
		r.Problems.Errorf(n.Span, "%s cannot be a name", diag.Quote(n.Text)).
			Hintf("a name is not empty, has no control characters, and has no space at either end")
	}
	return ok
}
