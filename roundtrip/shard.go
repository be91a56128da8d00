package roundtrip

import (
	"bytes"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"slices"

	"mcperf/compiler/problem"
	"mcperf/dsl"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip/internal/byobject"
	"mcperf/roundtrip/placement"
)

// request is a message to a worker. Its kind says which other fields count.
type request struct {
	Kind    requestKind
	Variant variant
	Whole   problem.Totals
	Threads int
	Reach   bool
	Order   *byobject.Order
	First   int // row
	Header  bool
}

type requestKind uint8

const (
	sumObjects  requestKind = iota
	hostObjects             // begin a solve
	obey                    // one of its orders
	takeRows                // make its placement the current one
	saveRows                // set the current placement aside
	restoreRows             // and make that current again
	verifyRows
	listRows
	scoreFullest
	explainFullest
)

type answer struct {
	Failure string
	Whole   problem.Totals
	Totals  *byobject.Totals
	Part    *placement.Part
	CSV     []byte
	Next    int // row, or noMoreRows
}

const (
	noMoreRows = -1
	// rowsPerAnswer keeps a message to a few megabytes.
	rowsPerAnswer = 100_000
)

// variant is what a trip may have changed in a scenario since it was loaded.
type variant struct {
	Class   scenario.Class
	Nodes   []scenario.Node
	Prices  scenario.Prices
	Targets []float64 // by goal
}

func variantOf(s *scenario.Scenario, class scenario.Class) variant {
	v := variant{Class: class, Nodes: s.Nodes, Prices: s.Prices}
	for _, goal := range s.Goals {
		v.Targets = append(v.Targets, goal.Target)
	}
	return v
}

func (v variant) of(s *scenario.Scenario) *scenario.Scenario {
	changed := *s
	changed.Nodes, changed.Prices, changed.Goals = v.Nodes, v.Prices, slices.Clone(s.Goals)
	for g, target := range v.Targets {
		changed.Goals[g].Target = target
	}
	return &changed
}

// ServeShard is the other side of [Workers]. It works on one shard of a scenario, as
// dsl.Options.Shard loads it, until the stream ends.
func ServeShard(s *scenario.Scenario, stream io.ReadWriter) error {
	if s.Shard == nil || s.Shard.Index == scenario.NoObjects {
		return errors.New("the scenario was not loaded as a shard of the objects")
	}
	server := shardServer{scenario: s}
	decoder, encoder := gob.NewDecoder(stream), gob.NewEncoder(stream)
	for {
		var r request
		if err := decoder.Decode(&r); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		a, err := server.answer(r)
		if err != nil {
			a.Failure = err.Error()
		}
		if err := encoder.Encode(a); err != nil {
			return err
		}
	}
}

type shardServer struct {
	scenario       *scenario.Scenario
	host           *byobject.Host
	current, saved placement.Placement
}

func (s *shardServer) answer(r request) (a answer, err error) {
	rules := func() *placement.Rules { return placement.NewRules(r.Variant.of(s.scenario), r.Variant.Class) }
	switch r.Kind {
	case sumObjects:
		a.Whole = problem.Sum(s.scenario)
	case hostObjects:
		options := byobject.Options{Threads: r.Threads, Reach: r.Reach}
		s.host, err = byobject.NewHost(r.Variant.of(s.scenario), r.Variant.Class, r.Whole, options)
	case obey:
		a.Totals = s.host.Do(r.Order)
	case takeRows:
		s.current, s.host = s.host.Placement(), nil
	case saveRows:
		s.saved = s.current
	case restoreRows:
		s.current = s.saved
	case verifyRows:
		a.Part = rules().VerifyPart(s.current)
	case scoreFullest, explainFullest:
		a.Part = rules().FullestPart(r.Kind == explainFullest)
	case listRows:
		a.CSV, a.Next, err = s.list(r.First, r.Header)
	default:
		err = fmt.Errorf("request %d is unknown", r.Kind)
	}
	return a, err
}

func (s *shardServer) list(first int, header bool) (csv []byte, next int, err error) {
	next = min(len(s.current), first+rowsPerAnswer)
	var text bytes.Buffer
	err = dsl.WritePlacement(&text, s.scenario, s.current[first:next])
	csv = text.Bytes()
	if !header {
		_, csv, _ = bytes.Cut(csv, []byte("\n"))
	}
	if next == len(s.current) {
		next = noMoreRows
	}
	return csv, next, err
}
