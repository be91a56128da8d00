package input

import "io"

// chunk is a piece of a stream and the error, if any, that follows it.
type chunk struct {
	data []byte
	err  error
}

// pipeline reads a stream that another goroutine fills.
type pipeline struct {
	filled, spare chan chunk
	current       chunk
	used          int
}

// readAhead runs a decompressor on another core until the file is closed.
func (f *File) readAhead(r io.Reader) io.Reader {
	const chunks, chunkBytes = 4, 128 << 10
	p := &pipeline{filled: make(chan chunk, chunks), spare: make(chan chunk, chunks)}
	for range chunks - 1 { // current is the last
		p.spare <- chunk{}
	}
	closed := make(chan struct{})
	f.closers = append(f.closers, func() { close(closed) })
	go func() {
		for {
			select {
			case <-closed:
				return
			case c := <-p.spare:
				if c.data == nil {
					c.data = make([]byte, chunkBytes)
				}
				n, err := fill(r, c.data[:chunkBytes])
				p.filled <- chunk{c.data[:n], err}
				if err != nil {
					return
				}
			}
		}
	}()
	return p
}

func (p *pipeline) Read(into []byte) (int, error) {
	for p.used == len(p.current.data) {
		if p.current.err != nil {
			return 0, p.current.err
		}
		p.spare <- p.current
		p.current, p.used = <-p.filled, 0
	}
	n := copy(into, p.current.data[p.used:])
	p.used += n
	return n, nil
}

// fill is io.ReadFull, but keeps the end of a stream apart from the
// io.ErrUnexpectedEOF of a compressed stream that is cut short.
func fill(r io.Reader, buffer []byte) (n int, err error) {
	for n < len(buffer) && err == nil {
		var more int
		more, err = r.Read(buffer[n:])
		n += more
	}
	return n, err
}

// Fill reads until the buffer is full. At the end of the file it returns io.EOF.
func (f *File) Fill(buffer []byte) (int, error) { return fill(f, buffer) }
