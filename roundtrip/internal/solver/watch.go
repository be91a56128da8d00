package solver

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"time"
)

// A watch decides when a run must stop.
//
// A solver is told its time limit before it starts, which in a queue can be much later. Stopping it
// by our clock would cut it off before its own, with nothing written. So it has the allowed time to
// start, and the allowed time again from then.
type watch struct {
	workspace
	inv     invocation
	allowed time.Duration // 0 for no limit
	grace   time.Duration
	note    func(sentence string)
}

// signInterval is how often a run that has printed nothing is looked at.
const signInterval = 100 * time.Millisecond

// run returns how the solver's process ended. Neither that nor a job of Slurm's is left.
func (w watch) run(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	running, stop := context.WithCancel(context.WithoutCancel(ctx))
	defer stop()
	ended := make(chan struct{})
	var exit error
	go func() {
		exit = w.execute(running, w.inv, w.grace)
		close(ended)
	}()
	w.await(ctx, ended)
	select {
	case <-ended:
	default:
		unstarted := w.interruptSlurmJobs(w.inv, w.grace)
		if unstarted {
			w.note("The solver's job was still in the queue, and was cancelled.")
		}
		_ = w.cancelSlurmJobs(w.inv) // a failure shows again below
		stop()
		<-ended
	}
	// A job may have been on its way to the queue, or submitted with no wait.
	if err := w.cancelSlurmJobs(w.inv); err != nil {
		w.note(fmt.Sprintf("The solver's job may still be in Slurm's queue: %v.", err))
	}
	return exit
}

// await returns when the run has ended, is interrupted, or is out of time.
func (w watch) await(ctx context.Context, ended <-chan struct{}) {
	var expired, look <-chan time.Time
	if w.allowed > 0 {
		expired, look = time.After(w.allowed), time.Tick(signInterval)
	}
	launched, extended := time.Now(), false
	var spoke time.Time
	for {
		select {
		case <-ended:
			return
		case <-ctx.Done():
			return
		case now := <-look:
			if w.solverHasPrinted() {
				spoke, look = now, nil
			}
		case <-expired:
			// Without a sign of its start, a solver is taken to have started at once.
			late := cmp.Or(w.jobStart(), spoke, launched).Sub(launched)
			if extended || late < leastDelay {
				return
			}
			w.note(fmt.Sprintf("The solver's first sign of running came after %.0f s, "+
				"so it was allowed that much longer.", late.Seconds()))
			expired, extended = time.After(late), true
		}
	}
}

// leastDelay is the least that counts as a late start. A shorter one is within noticeTime.
const leastDelay = time.Second

func (w workspace) solverHasPrinted() bool {
	printed := slurmMessage.ReplaceAll(head(w.path(LogFile), longestScript), nil)
	return len(bytes.TrimSpace(printed)) > 0
}

// jobStart returns when Slurm started the run's job, or the zero time.
func (w watch) jobStart() time.Time {
	jobs, _ := w.slurmJobs(w.inv) // the solver's output is a sign too
	for _, job := range jobs {
		if job.state == "RUNNING" {
			return time.Now().Add(-job.running)
		}
	}
	return time.Time{}
}
