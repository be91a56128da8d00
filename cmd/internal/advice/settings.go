package advice

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"time"

	"mcperf/cmd/internal/words"
	"mcperf/dsl"
	"mcperf/roundtrip/simulate"
	"mcperf/roundtrip/study"
)

// Setting is how a heuristic is set up at one site.
type Setting study.Setting

// level is the part of a setting that is tuned site by site.
func (s Setting) level() float64 { return *cmp.Or(s.Capacity, s.TTL, s.Value, new(0.0)) }

// Level words the part of a setting that is tuned site by site.
func (s Setting) Level() string {
	switch {
	case s.Replicas != nil:
		return words.Count(*s.Replicas, "replica")
	case s.Capacity != nil:
		return words.Capacity(*s.Capacity, s.CapacityUnit)
	case s.TTL != nil:
		return seconds(*s.TTL)
	case s.Value != nil:
		return words.Amount(*s.Value)
	}
	return ""
}

// Knob names what Level words.
func (s Setting) Knob() string {
	switch {
	case s.TTL != nil:
		return "TTL"
	case s.Value != nil:
		return "value"
	}
	return "capacity"
}

// seconds words a time in a unit that suits it, to four digits.
func seconds(count float64) string {
	if d := time.Duration(count * float64(time.Second)); d%time.Minute == 0 {
		return dsl.FormatDuration(d)
	}
	unit := "s"
	if count >= 2*3600 {
		count, unit = count/3600, "h"
	}
	digits, _ := strconv.ParseFloat(strconv.FormatFloat(count, 'g', 4, 64), 64)
	return strconv.FormatFloat(digits, 'f', -1, 64) + unit
}

// Provision says how the heuristic is set, as Entry.Provision does for a class.
func (sim Simulation) Provision() string {
	var settings []Setting
	for _, setting := range sim.Settings {
		settings = append(settings, Setting(setting))
	}
	if len(settings) == 0 {
		return ""
	}
	byLevel := func(a, b Setting) int { return cmp.Compare(a.level(), b.level()) }
	least, most := slices.MinFunc(settings, byLevel), slices.MaxFunc(settings, byLevel)
	text := least.Level()
	if text != most.Level() {
		text += " to " + most.Level()
	}
	switch {
	case most.Replicas != nil:
		return text
	case most.Capacity != nil:
		return text + " a server"
	case most.Horizon != nil:
		routing := map[bool]string{false: "local", true: "cooperative"}[*most.Cooperative]
		return fmt.Sprintf("%s %s, horizon %s, margin %g, %s",
			most.Knob(), text, seconds(*most.Horizon), *most.Margin, routing)
	}
	return most.Knob() + " " + text
}

// Sized reports whether the heuristic's setting is a size: a capacity or a number of replicas.
func (sim Simulation) Sized() bool {
	return sim.Algorithm.Greedy() || sim.Algorithm.Knob() == simulate.Capacity
}
