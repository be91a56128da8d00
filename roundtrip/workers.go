package roundtrip

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"mcperf/compiler/problem"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip/internal/byobject"
)

// Workers are other processes that each hold one shard of a workload's objects, and run
// [ServeShard]. Put them in [Options], and give Solve or Reach the shard with no objects.
// Prices then go out and totals come back; the placement stays with the workers, who verify it.
type Workers struct {
	streams []*shardStream
	whole   *problem.Totals
	rounds  int

	// failure is the first of this Solve or Reach. Later requests then get no answers.
	failure error
	abandon context.CancelFunc
}

// WorkerError says that a worker failed. The call can be repeated once it has been replaced.
type WorkerError struct {
	Shard int
	Err   error
}

func (e *WorkerError) Error() string { return e.Err.Error() }
func (e *WorkerError) Unwrap() error { return e.Err }

// Exchange counts what passed between a solve and its workers.
type Exchange struct {
	Workers int `json:"workers"`
	// A round is one message to each worker, and their answers.
	Rounds        int   `json:"rounds"`
	BytesSent     int64 `json:"bytes_sent"`
	BytesReceived int64 `json:"bytes_received"`
}

// NewWorkers takes a stream to each shard's worker, in the order of the shards.
func NewWorkers(streams ...io.ReadWriter) *Workers {
	w := &Workers{}
	for _, stream := range streams {
		w.streams = append(w.streams, newShardStream(stream))
	}
	return w
}

// Replace takes a stream to a new worker for one shard.
func (w *Workers) Replace(shard int, stream io.ReadWriter) { w.streams[shard] = newShardStream(stream) }

// WritePlacement writes the placement of the last Solve or Reach, as dsl.WritePlacement does.
func (w *Workers) WritePlacement(out io.Writer) error {
	for shard, stream := range w.streams {
		for first := 0; first != noMoreRows; {
			var a answer
			err := stream.send(request{Kind: listRows, First: first, Header: shard == 0 && first == 0})
			if err == nil {
				a, err = stream.receive()
			}
			if err != nil {
				return &WorkerError{shard, err}
			}
			if _, err := out.Write(a.CSV); err != nil {
				return err
			}
			first = a.Next
		}
	}
	return nil
}

// ask sends all workers one request, and returns their answers, or nil if any has failed. It
// waits for the others even so, which leaves them ready for the next call.
func (w *Workers) ask(r request) []answer {
	if w.failure != nil {
		return nil
	}
	w.rounds++
	failures, answers := make([]error, len(w.streams)), make([]answer, len(w.streams))
	for shard, stream := range w.streams {
		failures[shard] = stream.send(r)
	}
	for shard, stream := range w.streams {
		if failures[shard] == nil {
			answers[shard], failures[shard] = stream.receive()
		}
	}
	if shard := slices.IndexFunc(failures, func(err error) bool { return err != nil }); shard >= 0 {
		w.failure = &WorkerError{shard, failures[shard]}
		w.abandon()
		return nil
	}
	return answers
}

// during runs a whole Solve or Reach, whose context ends if a worker fails.
func (w *Workers) during(ctx context.Context, work func(context.Context) error) (*Exchange, error) {
	inner, abandon := context.WithCancel(ctx)
	defer abandon()
	w.failure, w.abandon, w.whole, w.rounds = nil, abandon, nil, 0
	for _, stream := range w.streams {
		stream.sent, stream.received = 0, 0
	}
	err := work(inner)
	w.abandon = nil
	if w.failure != nil {
		return nil, w.failure
	}
	exchange := &Exchange{Workers: len(w.streams), Rounds: w.rounds}
	for _, stream := range w.streams {
		exchange.BytesSent += stream.sent
		exchange.BytesReceived += stream.received
	}
	return exchange, err
}

// idle reports whether there are workers and no Solve or Reach is under way, as one is
// when it makes trips of its own.
func (w *Workers) idle() bool { return w != nil && w.abandon == nil }

// CheckWorkers says why workers cannot solve a class with these options, if so.
func CheckWorkers(class scenario.Class, o Options) error {
	switch {
	case class.Strict:
		return fmt.Errorf("workers cannot solve the strict class %s", class.Name)
	case o.Command != "" || !slices.Contains([]string{"", "auto", byObjectName}, o.Solver):
		return errors.New("workers solve by object, so they take no other solver")
	}
	o.Solver = byObjectName
	return checkByObject(o)
}

func (w *Workers) check(s *scenario.Scenario, class scenario.Class, o Options) error {
	if w == nil {
		return nil
	}
	if s.Shard == nil || *s.Shard != (scenario.Shard{Index: scenario.NoObjects, Count: len(w.streams)}) {
		return fmt.Errorf("for %d workers, load the scenario as the shard with no objects of so many", len(w.streams))
	}
	return CheckWorkers(class, o)
}

// decompose solves by object, in this process if there are no workers.
func (w *Workers) decompose(
	ctx context.Context, s *scenario.Scenario, class scenario.Class, o byobject.Options,
) (byobject.Outcome, error) {
	outcome, err := byobject.Solve(ctx, s, class, w.host(s, class, o))
	if outcome.Placement != nil {
		w.tell(takeRows)
	}
	return outcome, err
}

// host has the workers prepare a solve by object.
func (w *Workers) host(s *scenario.Scenario, class scenario.Class, o byobject.Options) byobject.Options {
	if w == nil {
		return o
	}
	if w.whole == nil {
		whole := problem.Sum(s)
		for _, a := range w.ask(request{Kind: sumObjects}) {
			whole.Add(a.Whole)
		}
		w.whole = &whole
	}
	w.ask(request{Kind: hostObjects, Variant: variantOf(s, class), Whole: *w.whole, Threads: o.Threads, Reach: o.Reach})
	o.Remote, o.Whole = remoteShards{w}, w.whole
	return o
}

type remoteShards struct{ *Workers }

func (w remoteShards) Do(o *byobject.Order) (totals []*byobject.Totals) {
	for _, a := range w.ask(request{Kind: doOrder, Order: o}) {
		totals = append(totals, a.Totals)
	}
	return totals
}

// tell sends the workers, if there are any, a request that has no answer.
func (w *Workers) tell(kind requestKind) {
	if w != nil {
		w.ask(request{Kind: kind})
	}
}
