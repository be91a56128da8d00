package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"mcperf/cmd/internal/atomicfile"
)

// standardStream stands for standard input or output where a file is expected.
const standardStream = "-"

// writeFile writes a file whole or not at all, or to standard output for "-".
func (c *console) writeFile(path string, fill func(io.Writer) error) error {
	if c.isStdout(path) {
		return fill(c.stdout)
	}
	return atomicfile.Write(path, fill)
}

func (c *console) writeText(path, text string) error {
	return c.writeFile(path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}

// cancellableWriter fails once its context is done.
type cancellableWriter struct {
	ctx context.Context
	w   io.Writer
}

func (c cancellableWriter) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.w.Write(p)
}

// beside returns the stream for a summary, which must not mix with a file that
// goes to standard output.
func (c *console) beside(path string) *stream {
	if c.isStdout(path) {
		return c.stderr
	}
	return c.stdout
}

// open opens a file to read, or standard input for "-".
func (c *console) open(path string) (io.ReadCloser, error) {
	if path == standardStream {
		return io.NopCloser(c.stdin), nil
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, fmt.Errorf("cannot read %s: it is a folder", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, errors.Unwrap(err))
	}
	return file, nil
}

// readText reads a scenario's text, and returns it with its name for messages.
func (c *console) readText(ctx context.Context, path string) (name string, text []byte, err error) {
	const limit = 64 << 20 // a stream may have no end
	source, err := c.open(path)
	if err != nil {
		return "", nil, err
	}
	defer source.Close()
	name = path
	if path == standardStream {
		name = "<stdin>"
	}
	text, err = io.ReadAll(io.LimitReader(cancellableReader{ctx, source}, limit+1))
	if len(text) > limit {
		err = fmt.Errorf("%s is too large for a scenario; keep bulk data in files that the scenario names", name)
	}
	return name, text, err
}

// cancellableReader stops waiting for input once its context is done.
type cancellableReader struct {
	ctx context.Context
	r   io.Reader
}

func (c cancellableReader) Read(p []byte) (int, error) {
	own, n := slices.Clone(p), 0 // an abandoned read may still fill its buffer
	err := interruptible(c.ctx, func() (err error) {
		n, err = c.r.Read(own)
		return err
	})
	if c.ctx.Err() != nil {
		return 0, c.ctx.Err()
	}
	return copy(p, own[:n]), err
}
