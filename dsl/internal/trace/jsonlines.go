package trace

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"math/bits"
	"regexp"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/limit"
)

// readJSONLines reads one object a line, behind any prefix. Its keys are the
// columns, with those of inner objects as in "request.uri".
func (r *rowReader) readJSONLines() error {
	s := &jsonSplitter{}
	return r.readKeyed(&s.keyedRow, s.split, diag.Errorf("the file does not have a JSON object on each line").
		Hintf("give one object for each request: on a line of its own, or in an array"))
}

func beginsWithObject(line []byte) bool {
	return bytes.HasPrefix(bytes.TrimLeft(line, "[ "), []byte("{"))
}

// endsInObject reports whether a line is an object behind a prefix, and not a
// request with an object for its last field.
func endsInObject(line []byte) bool {
	at := objectStart(line)
	return at >= 0 && !bytes.Contains(line[:at], []byte(" HTTP/")) && json.Valid(line[at:])
}

// objectStart returns where the first brace before a key is, or -1.
func objectStart(line []byte) int {
	for at := 0; ; at++ {
		next := bytes.IndexByte(line[at:], '{')
		at += next
		if next < 0 {
			return -1
		}
		if rest := skipSpaces(line[at+1:]); at == 0 || len(rest) > 0 && rest[0] == '"' {
			return at
		}
	}
}

// jsonSplitter finds the scalars of a line in one pass, without building its
// values. Lines mostly have the same keys in the same order, so it tries first the
// key that came at that place before, and seldom has to look one up.
type jsonSplitter struct {
	keyedRow
	root jsonKey
	keys int
}

// jsonKey is a key at one place in the lines' objects.
type jsonKey struct {
	written     string // from its opening quote to its value, as it last was
	path        string
	column      int // noColumn until it has had a scalar
	inner       map[string]*jsonKey
	first, next *jsonKey // as they last came: in its object, and after it
}

const (
	noColumn = -2
	invalid  = -1 // in place of an offset into a line
)

func (s *jsonSplitter) split(line []byte) ([][]byte, error) {
	if len(line) == 0 || line[0] != '{' || line[len(line)-1] != '}' {
		// An array with an object a line is as good.
		line = bytes.Trim(line, "[], \t\ufeff")
		if len(line) == 0 {
			return nil, nil
		}
	}
	clear(s.cells)
	start := objectStart(line)
	if start < 0 && commentOrFence.Match(line) {
		return nil, diag.Errorf("the line is a comment or Markdown, not JSON").Hintf("keep only the JSON in the file")
	}
	if start < 0 || s.object(line, start, &s.root, 0) != len(line) {
		return nil, diag.Errorf("the line is not a whole JSON object")
	}
	if start > 0 {
		s.keepPrefixTime(line[:start])
	}
	if len(s.cells) == 0 {
		return nil, diag.Errorf("the object is empty, or has only lists").
			Hintf("if a list has the requests, check that the file is valid JSON in UTF-8")
	}
	return s.cells, nil
}

var commentOrFence = regexp.MustCompile("^(?:```|//|/\\*|#)")

func (s *jsonSplitter) keepPrefixTime(prefix []byte) {
	prefix, _ = cutPriority(prefix)
	for word := range bytes.FieldsSeq(prefix) {
		if isStamp(word) {
			s.set([]byte(prefixKey), word)
			return
		}
	}
	if when := leadingTime.FindSubmatch(prefix); when != nil {
		s.set([]byte(prefixKey), when[1])
	}
}

// leadingTime matches the time with which a program's own logger begins a line, perhaps
// behind a container's "name | ".
var leadingTime = regexp.MustCompile(`^(?:\S+ +\| )?(\d\.\d+e\+09|` +
	`(?:\d{4}[-/]\d\d[-/]\d\d \d\d:\d\d:\d\d|\d{10})(?:[.,]\d+)?(?: ?[-+]\d\d:?\d\d)?)\b`)

// object records the members of the object that opens at an offset, and returns
// the offset after it.
func (s *jsonSplitter) object(line []byte, at int, parent *jsonKey, depth int) int {
	at = skipBlanks(line, at+1)
	if at < len(line) && line[at] == '}' {
		return at + 1
	}
	for expected := &parent.first; ; {
		key := *expected
		if key != nil && len(line)-at > len(key.written) && string(line[at:at+len(key.written)]) == key.written {
			at = skipBlanks(line, at+len(key.written))
		} else if key, at = s.key(line, at, parent); key == nil {
			return invalid
		}
		*expected, expected = key, &key.next
		at = s.value(line, at, key, depth)
		if at == invalid {
			return invalid
		}
		at = skipBlanks(line, at)
		switch {
		case at == len(line):
			return invalid
		case line[at] == '}':
			return at + 1
		case line[at] != ',':
			return invalid
		}
		at = skipBlanks(line, at+1)
	}
}

// key reads a key and its colon, and returns the offset of its value.
func (s *jsonSplitter) key(line []byte, start int, parent *jsonKey) (*jsonKey, int) {
	if start == len(line) || line[start] != '"' {
		return nil, invalid
	}
	end, escaped := stringEnd(line, start)
	if end == invalid {
		return nil, invalid
	}
	colon := skipBlanks(line, end)
	if colon == len(line) || line[colon] != ':' {
		return nil, invalid
	}
	name, at := unquote(line[start:end], escaped), skipBlanks(line, colon+1)
	key := parent.inner[string(name)]
	if key == nil {
		key = &jsonKey{path: string(name), column: noColumn}
		if parent != &s.root {
			key.path = parent.path + "." + key.path
		}
		s.keys++
		if s.keys > 2*mostKeys { // objects have keys too
			parent.first, key.column = nil, -1
			key.written = "\n" // which no line has
			return key, at
		}
		if parent.inner == nil {
			parent.inner = map[string]*jsonKey{}
		}
		parent.inner[string(name)] = key
	}
	if key.written != string(line[start:at]) {
		key.written = string(line[start:at])
	}
	return key, at
}

// value records a scalar or an object's members, and returns the offset after it.
func (s *jsonSplitter) value(line []byte, at int, key *jsonKey, depth int) (end int) {
	if at == len(line) {
		return invalid
	}
	var text []byte
	switch line[at] {
	case '"':
		var escaped bool
		end, escaped = stringEnd(line, at)
		if end == invalid || uint(key.column) < uint(len(s.wanted)) && !s.wanted[key.column] {
			return end
		}
		text = unquote(line[at:end], escaped)
	case '{':
		if depth < limit.Nesting {
			return s.object(line, at, key, depth+1)
		}
		fallthrough
	case '[':
		return nestedEnd(line, at)
	default:
		for end = at; end < len(line) && inLiteral[line[end]]; end++ {
		}
		text = line[at:end]
		if end == at {
			return invalid
		} else if string(text) == "null" {
			text = nil
		}
	}
	if key.column == noColumn {
		key.column = s.column([]byte(key.path))
	}
	if key.column >= 0 {
		s.cells[key.column] = text
	}
	return end
}

// inLiteral marks the bytes of numbers, true, false and null, and of Python's NaN and Infinity.
var inLiteral = func() (marks [256]bool) {
	for _, b := range []byte("0123456789+-.EtruefalsnNaNInfinity") {
		marks[b] = true
	}
	return marks
}()

func skipBlanks(line []byte, at int) int {
	for at < len(line) && line[at] <= ' ' {
		at++
	}
	return at
}

// stringEnd returns the offset after the string that opens at an offset, and
// whether it has an escape. It looks at eight bytes at a time.
func stringEnd(line []byte, at int) (end int, escaped bool) {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	for at++; at < len(line); at++ {
		for at+8 < len(line) {
			word := binary.LittleEndian.Uint64(line[at:])
			quotes, slashes := word^ones*'"', word^ones*'\\'
			// The lowest top bit is that of the first byte that is now zero.
			if found := ((quotes-ones)&^quotes | (slashes-ones)&^slashes) & tops; found != 0 {
				at += bits.TrailingZeros64(found) / 8
				break
			}
			at += 8
		}
		if line[at] == '"' {
			return at + 1, escaped
		} else if line[at] == '\\' {
			at, escaped = at+1, true
		}
	}
	return invalid, false
}

// nestedEnd returns the offset after the array or object that opens at an offset.
func nestedEnd(line []byte, at int) int {
	for depth := 0; at != invalid && at < len(line); {
		switch line[at] {
		case '"':
			at, _ = stringEnd(line, at)
			continue
		case '[', '{':
			depth++
		case ']', '}':
			depth--
			if depth == 0 {
				return at + 1
			}
		}
		at++
	}
	return invalid
}

// unquote returns a string's text. An escape that JSON lacks, such as nginx's
// \x22, leaves it as it is written.
func unquote(quoted []byte, escaped bool) []byte {
	if escaped {
		var text string
		if json.Unmarshal(quoted, &text) == nil {
			return bytes.TrimSpace([]byte(text))
		}
	}
	return bytes.TrimSpace(quoted[1 : len(quoted)-1])
}
