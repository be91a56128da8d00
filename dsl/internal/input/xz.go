package input

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"

	"mcperf/dsl/internal/limit"
)

const xzMagic = "\xfd7zXZ\x00"

func newXZReader(head []byte, r io.Reader) (io.Reader, error) {
	if xzDictionary(head) > limit.WindowBytes {
		return nil, fmt.Errorf("its xz dictionary is larger than the limit of %d MiB", limit.WindowBytes>>20)
	}
	x := &xzReader{stored: lastBytes{Reader: r}}
	var err error
	if x.unzipped, err = xz.NewReader(bufio.NewReader(&x.stored)); err != nil {
		return nil, x.explain(err)
	}
	return x, nil
}

// xzReader says what the library's errors mean, and looks for the end of the last
// stream: the library takes a file that is cut between two blocks for whole.
type xzReader struct {
	stored   lastBytes
	unzipped io.Reader
}

func (x *xzReader) Read(p []byte) (int, error) {
	n, err := x.unzipped.Read(p)
	if err != nil {
		err = x.explain(err)
	}
	return n, err
}

func (x *xzReader) explain(err error) error {
	const footerMagic = "YZ"
	switch {
	case err == io.EOF && string(x.stored.last[:]) != footerMagic:
		return io.ErrUnexpectedEOF
	case err == io.EOF, errors.Is(err, io.ErrUnexpectedEOF):
		return err
	case strings.Contains(err.Error(), "filter"):
		return errors.New("it has an xz filter other than LZMA2; unpack it, or compress it with plain xz")
	}
	return fmt.Errorf("its xz data is damaged (%v)", err)
}

// lastBytes remembers the last two bytes that were read, but for the zeros that may pad a stream.
type lastBytes struct {
	io.Reader
	last [2]byte
}

func (l *lastBytes) Read(p []byte) (int, error) {
	n, err := l.Reader.Read(p)
	read := bytes.TrimRight(p[:n], "\x00")
	for _, b := range read[max(len(read)-len(l.last), 0):] {
		l.last = [2]byte{l.last[1], b}
	}
	return n, err
}

// xzDictionary returns the bytes of history that the first block asks for, or 0.
// The library takes as many as are asked for.
func xzDictionary(head []byte) int64 {
	const flagsAt, sizeFlags, lzma2Filter = 13, 0xc0, "\x21\x01"
	if len(head) <= flagsAt {
		return 0
	}
	block := bytes.NewBuffer(head[flagsAt+1:])
	for flags := head[flagsAt] & sizeFlags; flags != 0; flags &= flags - 1 {
		binary.ReadUvarint(block) // a size that is of no interest; the library checks it
	}
	properties, isLZMA2 := bytes.CutPrefix(block.Bytes(), []byte(lzma2Filter))
	if !isLZMA2 || len(properties) == 0 {
		return 0
	}
	size, _ := lzma.DecodeDictCap(properties[0])
	return size
}
