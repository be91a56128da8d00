package launch

import (
	"bufio"
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"sync"
	"sync/atomic"
)

// A frame is a line of text: a marker, then in base64 its kind, its payload and a checksum of all
// frames so far. Lines, because srun holds back output until a line ends, and ssh -t alters
// binary. Whatever lacks the marker, or comes before it, is noise: a login banner, srun's labels.
// Each direction has a marker of its own, so that a terminal's echo is noise too.
const (
	toWorker   = "mcperf>"
	fromWorker = "mcperf<"

	// mostPayload keeps a line within 1,024 bytes, beyond which srun splits it.
	mostPayload = 720
	// longestLine bounds the memory that noise can take.
	longestLine = 64 << 10
)

type frameKind byte

// A message is any number of frames of kind more, and then one of another kind.
const (
	more    frameKind = '+'
	hello   frameKind = 'h'
	data    frameKind = 'd'
	failure frameKind = 'f' // the text of the worker's error
)

type message struct {
	kind    frameKind
	payload []byte
}

var (
	errDamaged = errors.New("the stream between the two was damaged")
	errDoubled = errors.New("the launcher started several copies of it, and must start one, as srun -N1 -n1 does")
)

type frameWriter struct {
	marker string
	bytes  atomic.Int64

	mu  sync.Mutex // guards the rest
	w   io.Writer
	sum uint32
}

func (f *frameWriter) write(kind frameKind, payload []byte) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	var lines, frame []byte
	for last := false; !last; {
		size := min(len(payload), mostPayload)
		last = size == len(payload)
		frame = append(append(frame[:0], byte(more)), payload[:size]...)
		if last {
			frame[0] = byte(kind)
		}
		f.sum = crc32.Update(f.sum, crc32.IEEETable, frame)
		frame = binary.BigEndian.AppendUint32(frame, f.sum)
		lines = append(base64.StdEncoding.AppendEncode(append(lines, f.marker...), frame), '\n')
		payload = payload[size:]
	}
	n, err := f.w.Write(lines)
	f.bytes.Add(int64(n))
	return err
}

type frameReader struct {
	marker []byte
	r      *bufio.Reader
	noise  io.Writer
	sum    uint32
	bytes  atomic.Int64
}

func newFrameReader(r io.Reader, marker string, noise io.Writer) *frameReader {
	return &frameReader{marker: []byte(marker), r: bufio.NewReaderSize(r, longestLine), noise: noise}
}

// read returns the next message. One that is cut short is lost with the stream's end.
func (f *frameReader) read() (message, error) {
	m := message{kind: more}
	for m.kind == more {
		line, err := f.r.ReadSlice('\n')
		at := bytes.LastIndex(line, f.marker)
		if at < 0 {
			_, _ = f.noise.Write(line) // it only adorns an error
		}
		switch {
		case err != nil && !errors.Is(err, bufio.ErrBufferFull):
			return message{}, err
		case at < 0:
			continue
		}
		f.bytes.Add(int64(len(line) - at))
		frame, err := f.decode(bytes.TrimSpace(line[at+len(f.marker):]))
		if errors.Is(err, errDamaged) && f.sum == 0 { // a banner may happen to have the marker
			_, _ = f.noise.Write(line)
			continue
		} else if err != nil {
			return message{}, err
		}
		m.kind, m.payload = frameKind(frame[0]), append(m.payload, frame[1:]...)
	}
	return m, nil
}

func (f *frameReader) decode(text []byte) ([]byte, error) {
	frame, err := base64.StdEncoding.AppendDecode(nil, text)
	if err != nil || len(frame) <= crc32.Size {
		return nil, errDamaged
	}
	frame, sum := frame[:len(frame)-crc32.Size], binary.BigEndian.Uint32(frame[len(frame)-crc32.Size:])
	switch {
	case sum == crc32.Update(f.sum, crc32.IEEETable, frame):
		f.sum = sum
		return frame, nil
	case frameKind(frame[0]) == hello && sum == crc32.ChecksumIEEE(frame):
		return nil, errDoubled
	}
	return nil, errDamaged
}

// readAhead is how many messages may wait to be used. Reading ahead is what notices the stream's
// end while the reader is busy.
const readAhead = 64

// An inbox reads messages in the background.
type inbox struct {
	messages chan message
	err      error // why messages was closed
	unread   []byte
}

// newInbox calls ended when the stream ends. Once done is closed it drops what it reads, so that
// the writer never blocks.
func newInbox(f *frameReader, done <-chan struct{}, ended func()) *inbox {
	in := &inbox{messages: make(chan message, readAhead)}
	go func() {
		defer ended()
		defer close(in.messages)
		for {
			m, err := f.read()
			if err != nil {
				in.err = err
				return
			}
			if isClosed(done) {
				continue
			}
			select {
			case in.messages <- m:
			case <-done:
			}
		}
	}()
	return in
}

// remoteError is what a worker said went wrong.
type remoteError string

func (e remoteError) Error() string { return string(e) }

func (in *inbox) next() ([]byte, error) {
	switch m, open := <-in.messages; {
	case !open:
		return nil, in.err
	case m.kind == failure:
		return nil, remoteError(m.payload)
	default:
		return m.payload, nil
	}
}

func (in *inbox) Read(p []byte) (n int, err error) {
	for len(in.unread) == 0 && len(p) > 0 && err == nil {
		in.unread, err = in.next()
	}
	n = copy(p, in.unread)
	in.unread = in.unread[n:]
	return n, err
}
