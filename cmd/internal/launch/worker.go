package launch

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"sync"
)

// greeting is a worker's first message. It is JSON, so that every version can read it.
type greeting struct {
	Build
	Host string `json:"host"`
}

// Worker is the stream to a worker that has loaded its data. One goroutine may read while others
// write. Each Write is sent at once.
type Worker struct {
	Host        string
	Fingerprint string // of its data

	ctx     context.Context
	process *process
	out     *frameWriter
	frames  *frameReader
	in      *inbox

	closing sync.Once
	closed  chan struct{}
}

// Start starts a worker and waits, however long it queues, until it has loaded its data. The end
// of ctx stops it, then or later. The caller must Close it.
func (l *Launcher) Start(ctx context.Context, job Job) (*Worker, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	p, err := startProcess(l.argv)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrUnfit, err)
	}
	w := &Worker{
		ctx: ctx, process: p, closed: make(chan struct{}),
		out: &frameWriter{marker: toWorker, w: p.stdin}, frames: newFrameReader(p.stdout, fromWorker, p.lastWords),
	}
	w.in = newInbox(w.frames, w.closed, func() {})
	go func() {
		select {
		case <-ctx.Done():
			w.Close()
		case <-w.closed:
		}
	}()
	if err := l.shakeHands(w, job); err != nil {
		w.Close()
		return nil, err
	}
	return w, nil
}

func (l *Launcher) shakeHands(w *Worker, job Job) error {
	text, err := w.in.next()
	if err != nil {
		return w.explain(err)
	}
	var g greeting
	if json.Unmarshal(text, &g) != nil || g.Build != l.build {
		return fmt.Errorf("%w: the one on %s is %s, and this is %s", ErrUnfit, g.Host, g.Build, l.build)
	}
	w.Host = g.Host
	l.answered.Store(true)
	for _, part := range [][]byte{[]byte(job.Kind), job.Setup} {
		if _, err := w.Write(part); err != nil {
			return err
		}
	}
	text, err = w.in.next()
	if _, told := errors.AsType[remoteError](err); told {
		return fmt.Errorf("%w: the one on %s could not load its data: %w", ErrUnfit, w.Host, err)
	} else if err != nil {
		return w.explain(err)
	}
	w.Fingerprint = string(text)
	if job.Fingerprint != "" && w.Fingerprint != job.Fingerprint {
		return fmt.Errorf("%w: the one on %s has other data, with the fingerprint %.12s and not %.12s; "+
			"its files differ from those here, or have changed since they were read",
			ErrUnfit, w.Host, w.Fingerprint, job.Fingerprint)
	}
	return nil
}

// Read never returns io.EOF: a worker that ends before it is closed is lost.
func (w *Worker) Read(p []byte) (int, error) {
	n, err := w.in.Read(p)
	if err != nil {
		return n, w.explain(err)
	}
	return n, nil
}

func (w *Worker) Write(p []byte) (int, error) {
	if err := w.out.write(data, p); err != nil {
		return 0, w.explain(err)
	}
	return len(p), nil
}

// Traffic returns the bytes that have passed each way, as they were on the stream.
func (w *Worker) Traffic() (sent, received int64) { return w.out.bytes.Load(), w.frames.bytes.Load() }

// Close stops the worker, or takes it from the queue, and waits until its launcher has ended.
func (w *Worker) Close() {
	w.closing.Do(func() {
		close(w.closed)
		w.process.stop(w.frames.bytes.Load() > 0)
	})
}

// explain turns the end of the stream into its cause.
func (w *Worker) explain(err error) error {
	if _, told := errors.AsType[remoteError](err); told {
		return fmt.Errorf("the worker on %s failed: %w", w.Host, err)
	}
	w.process.linger()
	w.Close()
	switch {
	case w.ctx.Err() != nil:
		return w.ctx.Err()
	case errors.Is(err, errDoubled):
		return fmt.Errorf("%w: %w", ErrUnfit, err)
	case errors.Is(err, errDamaged):
		return &lostError{w.Host, err.Error()}
	}
	return &lostError{w.Host, w.process.ending()}
}
