package input

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"

	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"

	"mcperf/dsl/internal/limit"
)

const xzMagic = "\xfd7zXZ\x00"

func newXZReader(head []byte, r io.Reader) (io.Reader, error) {
	if xzDictionary(head) > limit.WindowBytes {
		return nil, fmt.Errorf("its xz dictionary is larger than the limit of %d MiB", limit.WindowBytes>>20)
	}
	unzipped, err := xz.NewReader(r)
	if err == io.EOF {
		err = io.ErrUnexpectedEOF
	}
	return unzipped, err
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
