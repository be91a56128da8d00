package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"mcperf/cmd/internal/words"
	"mcperf/dsl"
)

// parsedValue is a flag that a function reads. Help shows no default for it.
type parsedValue[T any] struct {
	into  *T
	parse func(string) (T, error)
}

// parsedVar declares a flag whose text goes through parse.
func parsedVar[T any](fs *pflag.FlagSet, into *T, name string, parse func(string) (T, error), usage string) {
	fs.Var(parsedValue[T]{into, parse}, name, usage)
}

func (v parsedValue[T]) Set(text string) (err error) {
	*v.into, err = v.parse(text)
	return err
}

func (parsedValue[T]) String() string { return "" }
func (parsedValue[T]) Type() string   { return "value" }

// choicesKey is the annotation that holds the values to complete for a flag.
const choicesKey = "choices"

// choiceVar declares a flag that takes one of a few words. What into holds is
// the default.
func choiceVar(fs *pflag.FlagSet, into *string, name string, choices []string, usage string) {
	parsedVar(fs, into, name, func(text string) (string, error) {
		if !slices.Contains(choices, text) {
			return "", fmt.Errorf("choose %s", words.List(choices, "or"))
		}
		return text, nil
	}, usage+": "+words.List(choices, "or"))
	fs.Lookup(name).DefValue = *into
	offerChoices(fs, name, choices)
}

// offerChoices tells shell completion what a flag's value may be.
func offerChoices(fs *pflag.FlagSet, name string, choices []string) {
	fs.Lookup(name).Annotations = map[string][]string{choicesKey: choices}
}

// parseQoS reads a percentage, with or without its sign.
func parseQoS(text string) (float64, error) {
	percent, err := strconv.ParseFloat(strings.TrimSuffix(strings.TrimSpace(text), "%"), 64)
	if err != nil || !(percent > 0 && percent <= 100) {
		return 0, errors.New("give one percentage above 0 and at most 100, such as 99.9")
	}
	return percent, nil
}

// parseTolerance reads a fraction, or a percentage that has its sign.
func parseTolerance(text string) (float64, error) {
	number, isPercent := strings.CutSuffix(text, "%")
	fraction, err := strconv.ParseFloat(number, 64)
	if isPercent {
		fraction /= 100
	}
	if err != nil || !(fraction > 0 && fraction < 1) {
		return 0, errors.New("give a percentage such as 0.1%, or a fraction between 0 and 1 such as 0.001")
	}
	return fraction, nil
}

// parseInterval reads a time as the scenario language writes it.
func parseInterval(text string) (time.Duration, error) {
	length, err := dsl.ParseDuration(text)
	if err == nil && length <= 0 {
		err = errors.New("give a time above zero")
	}
	return length, err
}

// parseTimeLimit also takes what solvers and Go programs take: 90 and 1m30s.
func parseTimeLimit(text string) (time.Duration, error) {
	for _, spelling := range []string{text, text + "s"} {
		if limit, err := time.ParseDuration(spelling); err == nil && limit > 0 {
			return limit, nil
		}
	}
	return parseInterval(text)
}

// parseCount reads a whole number above zero.
func parseCount(text string) (int, error) {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 {
		return 0, errors.New("give a whole number above zero")
	}
	return n, nil
}
