// What is checked of a Parquet file before the library is trusted with it.

package input

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"io"

	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"
)

// hasJoint reports whether one table ends and another begins within so many bytes from the start.
// A footer tells only of the last table, so any others lie in as many bytes as it does not claim.
func hasJoint(whole io.ReaderAt, within int64) bool {
	const joint, step = "\x00" + parquetMagic + parquetMagic + "\x15", 1 << 20
	window := make([]byte, max(0, min(within, step))+int64(len(joint)))
	for at := int64(0); at < within; at += step {
		n, _ := whole.ReadAt(window, at)
		if n == 0 || bytes.Contains(window[:n], []byte(joint)) {
			return n > 0
		}
	}
	return false
}

// checkFooter returns where the footer begins. It walks it without keeping any, since decoding
// it would take memory for as many items as a damaged length claims.
func checkFooter(whole *io.SectionReader) (start int64, err error) {
	var tail [8]byte
	_, err = whole.ReadAt(tail[:], whole.Size()-int64(len(tail)))
	length := int64(binary.LittleEndian.Uint32(tail[:]))
	if err != nil || string(tail[4:]) != parquetMagic || length > whole.Size()-int64(len(tail)) {
		return 0, errors.New("it has no footer")
	}
	footer, start := make([]byte, length), whole.Size()-int64(len(tail))-length
	if _, err := whole.ReadAt(footer, start); err != nil {
		return 0, err
	}
	if thrift.NewDecoder(new(thrift.CompactProtocol).NewReader(bytes.NewReader(footer))).Decode(&struct{}{}) != nil {
		return 0, errors.New("its footer cannot be decoded")
	}
	return start, nil
}

// hasOversizedPage walks a column's page headers, since the library takes as much memory as one
// claims before it reads the page. Other damage is left for the library to find.
func hasOversizedPage(whole *io.SectionReader, column *format.ColumnMetaData) bool {
	start := cmp.Or(column.DictionaryPageOffset, column.DataPageOffset)
	chunk, buffered := io.NewSectionReader(whole, start, column.TotalCompressedSize), bufio.NewReader(nil)
	for {
		var header struct {
			Length int32 `thrift:"3,required"`
		}
		buffered.Reset(chunk)
		if thrift.NewDecoder(new(thrift.CompactProtocol).NewReader(buffered)).Decode(&header) != nil {
			return false
		}
		if header.Length < 0 || int64(header.Length) > whole.Size() {
			return true
		}
		if _, err := chunk.Seek(int64(header.Length)-int64(buffered.Buffered()), io.SeekCurrent); err != nil {
			return false
		}
	}
}
