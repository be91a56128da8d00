package table

import (
	"bytes"
	"encoding/binary"
	"math/bits"

	"mcperf/dsl/internal/input"
)

// split fills Cells from a line and reports whether all quotes were closed.
func (r *Reader) split(line []byte) (closed bool) {
	if r.Delimiter != Spaces && r.splitPlain(line) {
		return true
	}
	cells, delimiter := r.Cells[:0], r.Delimiter
	r.unquoted = r.unquoted[:0]
	if delimiter == Spaces {
		line = bytes.TrimSpace(line)
	}
	for {
		end := r.cellEnd(line)
		cell := trim(line[:end])
		if len(cell) > 0 && cell[0] == '"' {
			cell, end, closed = r.quotedCell(line)
			if !closed {
				r.Cells = append(cells, cell)
				return false
			}
		}
		cells = append(cells, cell)
		if end == len(line) {
			r.Cells = cells
			return true
		}
		line = line[end+1:]
		if delimiter == Spaces {
			line = bytes.TrimLeft(line, " \t")
		}
	}
}

// splitPlain is split for the usual line with no quoted cell, and returns false
// for any other. It looks for delimiters in eight bytes at a time.
func (r *Reader) splitPlain(line []byte) bool {
	const ones, low7 = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f
	cells, start, delimiters := r.Cells[:0], 0, ones*uint64(r.Delimiter)
	for at := 0; at < len(line); at += 8 {
		var word uint64
		if len(line)-at >= 8 {
			word = binary.LittleEndian.Uint64(line[at:])
		} else if len(line) >= 8 {
			word = binary.LittleEndian.Uint64(line[len(line)-8:]) >> (8 * (at + 8 - len(line)))
		} else {
			return false
		}
		word ^= delimiters
		// The top bit of each byte that is now zero.
		for found := ^(word&low7 + low7 | word | low7); found != 0; found &= found - 1 {
			end := at + bits.TrailingZeros64(found)/8
			cells, start = append(cells, line[start:end]), end+1
		}
	}
	r.Cells = append(cells, line[start:])
	for i, cell := range r.Cells {
		if n := len(cell); n > 0 && (cell[0]-'#' > '~'-'#' || cell[n-1]-'!' > '~'-'!') {
			r.Cells[i] = trim(cell)
			if bytes.HasPrefix(r.Cells[i], []byte(`"`)) {
				return false
			}
		}
	}
	return true
}

func (r *Reader) cellEnd(line []byte) int {
	var end int
	if r.Delimiter == Spaces {
		end = bytes.IndexAny(line, " \t")
	} else {
		end = bytes.IndexByte(line, r.Delimiter)
	}
	if end < 0 {
		return len(line)
	}
	return end
}

// quotedCell reads the quoted cell at the start of line. Text after the closing
// quote shows that the quotes are part of the cell, as in `"a" b`.
func (r *Reader) quotedCell(line []byte) (cell []byte, end int, closed bool) {
	open := bytes.IndexByte(line, '"') + 1
	doubled := false
	for at := open; ; at += 2 {
		next := bytes.IndexByte(line[at:], '"')
		if next < 0 {
			return line[open-1:], len(line), false
		}
		at += next
		if at+1 < len(line) && line[at+1] == '"' {
			doubled = true
			continue
		}
		end = at + 1 + r.cellEnd(line[at+1:])
		cell = line[open:at]
		switch {
		case len(trim(line[at+1:end])) > 0:
			cell = line[:end]
		case doubled:
			cell = r.undouble(cell)
		}
		return trim(cell), end, true
	}
}

func (r *Reader) undouble(cell []byte) []byte {
	start := len(r.unquoted)
	for i := 0; i < len(cell); i++ {
		r.unquoted = append(r.unquoted, cell[i])
		if cell[i] == '"' {
			i++
		}
	}
	return r.unquoted[start:]
}

// trim drops the white space around a cell, and is quick where there is none.
func trim(cell []byte) []byte {
	if n := len(cell); n > 0 && cell[0]-'!' < 95 && cell[n-1]-'!' < 95 {
		return cell
	}
	return bytes.TrimFunc(cell, input.IsSpace)
}
