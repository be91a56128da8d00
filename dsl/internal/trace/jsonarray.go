package trace

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"slices"

	"mcperf/dsl/internal/limit"
)

// jsonRecords says where the requests are in JSON that does not have one a line:
// in an array, in an object's array, or one after another over several lines each.
type jsonRecords struct {
	key   string // of their array, if an object holds it
	depth int    // of the brackets around them
}

// findJSONRecords returns nil for text that is not JSON or has an object a line.
// Named counts the columns that some keys name.
func findJSONRecords(head []byte, named func(keys []string) int) *jsonRecords {
	head = bytes.TrimSpace(head)
	if !bytes.HasPrefix(bytes.TrimLeft(head, "[ \t\r\n"), []byte("{")) {
		return nil
	}
	if head[0] == '{' {
		if records := findWrapped(head, named); records != nil {
			return records
		}
	}
	whole, broken := 0, 0
	for line := range bytes.Lines(head) {
		line = bytes.Trim(line, "[], \t\r\n")
		switch {
		case len(line) == 0:
		case line[0] == '{' && json.Valid(line):
			whole++
		case line[0] == '"' || line[0] == '}' || len(line) == 1 || whole == 0 && head[0] == '[':
			broken++
		}
		if whole+broken == formatLines {
			break
		}
	}
	if broken <= whole {
		return nil
	} else if head[0] == '[' {
		return &jsonRecords{depth: 1}
	}
	return &jsonRecords{}
}

// findWrapped looks in the first object for an array of objects, as in
// {"Records": [...]}, that say more of a request than all else in the object.
func findWrapped(head []byte, named func(keys []string) int) (found *jsonRecords) {
	decoder := json.NewDecoder(bytes.NewReader(head))
	var outer []string
	most := 0
	var walk func(key string, depth int) bool
	walk = func(key string, depth int) (more bool) {
		token, err := decoder.Token()
		switch {
		case err != nil || depth > limit.Nesting:
			return false
		case token == json.Delim('['):
			for first := true; decoder.More(); first = false {
				var element json.RawMessage
				if decoder.Decode(&element) != nil {
					return false
				}
				var s jsonSplitter
				if first && element[0] == '{' && s.object(element, 0, &s.root, 0) != invalid {
					if count := named(s.names) + min(len(s.names)/requestKeys, 1); count > most {
						found, most = &jsonRecords{key, depth + 1}, count
					}
				}
			}
		case token == json.Delim('{'):
			for decoder.More() {
				token, _ := decoder.Token()
				if name, ok := token.(string); !ok || !walk(name, depth+1) {
					return false
				}
			}
		default:
			outer = append(outer, key)
			return true
		}
		_, err = decoder.Token()
		return err == nil
	}
	walk("", 0)
	if found == nil || most <= named(outer)+min(len(outer)/(2*requestKeys), 1) {
		return nil
	}
	return found
}

// requestKeys is how many keys suggest a request, whatever their names.
const requestKeys = 3

// oneToALine rewrites the JSON as it streams by. A record stays on the line where it
// began, unless several did, so that messages point to the right place.
func (j *jsonRecords) oneToALine(r io.Reader) io.Reader {
	return &recordLiner{jsonRecords: j, source: bufio.NewReader(r), inArray: j.key == ""}
}

type recordLiner struct {
	*jsonRecords
	source *bufio.Reader
	out    bytes.Buffer

	level                   int // of brackets
	inString, escaped       bool
	inArray, inRecord       bool
	lastString              []byte // outside the records
	linesRead, linesWritten int
}

func (l *recordLiner) Read(into []byte) (int, error) {
	for l.out.Len() == 0 {
		chunk, err := l.source.ReadSlice('\n')
		l.take(chunk)
		if err == io.EOF && l.level != 0 {
			err = errors.New("the JSON is cut short, or its brackets do not match")
		}
		if err != nil && err != bufio.ErrBufferFull && l.out.Len() == 0 {
			return 0, err
		}
	}
	return l.out.Read(into)
}

func (l *recordLiner) take(chunk []byte) {
	out := l.out.AvailableBuffer()
	for _, b := range chunk {
		wasInRecord := l.inRecord
		if b == '\n' {
			l.linesRead++
		}
		if l.inString {
			l.followString(b)
		} else if b <= ' ' {
			continue
		} else {
			l.followStructure(b)
		}
		if l.inRecord && !wasInRecord && l.linesRead > l.linesWritten {
			out = append(out, slices.Repeat([]byte("\n"), l.linesRead-l.linesWritten)...)
			l.linesWritten = l.linesRead
		}
		if l.inRecord || wasInRecord {
			out = append(out, b)
		}
		if wasInRecord && !l.inRecord {
			out = append(out, '\n')
			l.linesWritten++
		}
	}
	l.out.Write(out)
}

func (l *recordLiner) followString(b byte) {
	l.inString = l.escaped || b != '"'
	l.escaped = !l.escaped && b == '\\'
	if l.inString && !l.inRecord && len(l.lastString) <= len(l.key) {
		l.lastString = append(l.lastString, b)
	}
}

func (l *recordLiner) followStructure(b byte) {
	switch b {
	case '"':
		l.inString, l.lastString = true, l.lastString[:0]
	case '[', '{':
		l.inRecord = l.inRecord || b == '{' && l.inArray && l.level == l.depth
		l.level++
		if l.level == l.depth && l.key != "" {
			l.inArray = b == '[' && string(l.lastString) == l.key
		}
	case ']', '}':
		l.level--
		l.inRecord = l.inRecord && l.level > l.depth
	}
}
