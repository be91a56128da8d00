package placement

import (
	"encoding/json"
	"math"
	"strconv"

	"mcperf/dsl/scenario"
)

// Outcome is how a goal fares in one of its scopes.
type Outcome struct {
	Goal   string          `json:"goal"`
	Pos    scenario.Pos    `json:"pos"`
	Metric scenario.Metric `json:"-"`
	// Target and Value are percentages for QoS and milliseconds for average
	// latency. Value is +Inf, in JSON null, if a read has no source.
	Target float64 `json:"target"`
	Value  float64 `json:"value"`
	Met    bool    `json:"met"`
	// Node and Object name the scope; either is empty if the scope spans all.
	Node   string `json:"node,omitempty"`
	Object string `json:"object,omitempty"`
	// Cause is set if no placement of the class can meet the goal; see Rules.Reachable.
	Cause *Cause `json:"cause,omitempty"`
}

// String gives the outcome in words, such as
// "qos 99% within 150ms per node is missed: 96.46% at s03".
func (o Outcome) String() string {
	if o.Met {
		return o.Goal + " is met: " + o.Reached()
	}
	return o.Goal + " is missed: " + o.Reached()
}

// Reached gives the value and its scope, such as "96.46% at s03".
func (o Outcome) Reached() string {
	text := "a read with no source"
	if !math.IsInf(o.Value, 1) {
		text = o.figure()
	}
	if o.Node != "" {
		text += " at " + o.Node
	}
	if o.Object != "" {
		text += " for " + o.Object
	}
	return text
}

// figure rounds the value to two decimals, or to as many more as it takes for
// a miss not to read as a success, or the reverse. A QoS near 100% keeps two
// digits of what it lacks.
func (o Outcome) figure() string {
	shown := o.Value
	for scale := 1e2; scale <= 1e12; scale *= 10 {
		if lack := 100 - o.Value; o.Metric == scenario.QoS && lack > tolerance && lack*scale < 10 {
			continue
		}
		if rounded := math.Round(o.Value*scale) / scale; meets(o.Metric, rounded, o.Target) == o.Met {
			shown = rounded
			break
		}
	}
	unit := "ms"
	if o.Metric == scenario.QoS {
		unit = "%"
	}
	return strconv.FormatFloat(shown, 'f', -1, 64) + unit
}

// MarshalJSON names the metric and writes an infinite value as null.
func (o Outcome) MarshalJSON() ([]byte, error) {
	type fields Outcome
	out := struct {
		fields
		Metric string   `json:"metric"`
		Value  *float64 `json:"value"`
	}{fields: fields(o), Metric: "qos"}
	if o.Metric == scenario.Average {
		out.Metric = "average"
	}
	if !math.IsInf(o.Value, 1) {
		out.Value = &o.Value
	}
	return json.Marshal(out)
}
