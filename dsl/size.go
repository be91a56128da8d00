package dsl

import "mcperf/dsl/internal/unit"

// ParseSize reads a size as the language writes it, such as "256MiB", and returns its bytes.
func ParseSize(text string) (float64, error) { return unit.Bytes(text, 0) }
