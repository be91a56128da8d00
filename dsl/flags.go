package dsl

import (
	"time"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/network"
	"mcperf/dsl/internal/unit"
	"mcperf/dsl/scenario"
)

// The functions here let a command line take what the language takes, with the
// same hints.

// ParseDuration reads a time as the language writes it, such as "90min".
func ParseDuration(text string) (time.Duration, error) { return unit.Duration(text) }

// FormatDuration is the inverse of ParseDuration.
func FormatDuration(d time.Duration) string { return unit.FormatDuration(d) }

// FindClass returns a built-in class or one of the scenario's own. The error
// suggests the nearest name.
func FindClass(s *scenario.Scenario, name string) (scenario.Class, error) {
	if class, ok := s.Class(name); ok {
		return class, nil
	}
	var names []string
	for _, class := range append(s.AllClasses(), scenario.ElasticClasses()...) {
		names = append(names, class.Name)
	}
	return scenario.Class{}, diag.Unknown("class", name, names)
}

// FindNode returns the index of a node. The error suggests the nearest name.
func FindNode(s *scenario.Scenario, name string) (int, error) {
	var names []string
	tidy := network.Tidy(name)
	for n, node := range s.Nodes {
		if node.Name == tidy {
			return n, nil
		}
		names = append(names, node.Name)
	}
	return 0, diag.Unknown("node", name, names)
}

// Nearest returns the known word of which word is most likely a misspelling, or
// "" if there is none.
func Nearest(word string, known []string) string {
	nearest, _ := diag.Nearest(word, known)
	return nearest
}

// ParseSize reads a size as the language writes it, such as "256MiB", and returns its bytes.
func ParseSize(text string) (float64, error) { return unit.Bytes(text, 0) }
