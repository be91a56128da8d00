package trace

import (
	"bytes"
	"encoding/json"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/limit"
)

// readJSONLines reads one object a line. Its keys are the columns, with those of
// inner objects as in "request.uri". A key may first appear on any line.
func (r *reader) readJSONLines() error {
	rows, err := r.newRowReader()
	if err != nil {
		return err
	}
	s := &jsonSplitter{columns: map[string]int{}}
	for _, line := range r.text.Peek(100) {
		s.split(line) // only to learn the keys
	}
	if len(s.names) == 0 {
		return diag.Errorf("the file does not have a JSON object on each line").At(diag.Line(r.file.Name, 1)).
			Hintf("write one request a line; jq -c '.[]' does so for an array")
	}
	if err := rows.bind(s.names); err != nil {
		return diag.From(err).At(diag.Line(r.file.Name, 1))
	}
	known := len(s.names)
	var failure error
	rows.rows.Split = func(line []byte) ([][]byte, error) {
		cells, err := s.split(line)
		if len(s.names) > known && failure == nil {
			failure, known = rows.placed(rows.bind(s.names)), len(s.names)
		}
		if failure != nil {
			return nil, nil
		}
		return cells, err
	}
	if err := rows.readAll(); failure == nil {
		return err
	}
	return failure
}

// jsonSplitter finds the scalars of a line without building its values, which
// is several times as fast as decoding it. The line is known to be valid JSON.
type jsonSplitter struct {
	names   []string
	columns map[string]int
	cells   [][]byte
	path    []byte
}

func (s *jsonSplitter) split(line []byte) ([][]byte, error) {
	// An array with an object a line is as good.
	if line = bytes.Trim(line, "[], \t\ufeff"); len(line) == 0 {
		return nil, nil
	}
	if line[0] != '{' || !json.Valid(line) {
		return nil, diag.Errorf("the line is not a whole JSON object")
	}
	clear(s.cells)
	s.path = s.path[:0]
	s.object(line, 0)
	if len(s.cells) == 0 {
		return nil, diag.Errorf("the object is empty")
	}
	return s.cells, nil
}

// object records the members of the object at the start of text, and returns
// what follows it.
func (s *jsonSplitter) object(text []byte, depth int) []byte {
	parent := len(s.path)
	for text = skipPunctuation(text[1:]); text[0] != '}'; text = skipPunctuation(text) {
		key := text[:valueLength(text)]
		s.path = append(s.path[:parent], scalar(key)...)
		if text = skipPunctuation(text[len(key):]); text[0] == '{' && depth < limit.Nesting {
			s.path = append(s.path, '.')
			text = s.object(text, depth+1)
			continue
		}
		value := text[:valueLength(text)]
		if text = text[len(value):]; value[0] != '[' && value[0] != '{' {
			s.record(scalar(value))
		}
	}
	return text[1:]
}

func (s *jsonSplitter) record(value []byte) {
	const mostKeys = 500 // keys that are data, such as ids, would have no end
	column, ok := s.columns[string(s.path)]
	if !ok {
		if column = len(s.names); column == mostKeys {
			return
		}
		s.names, s.cells = append(s.names, string(s.path)), append(s.cells, nil)
		s.columns[s.names[column]] = column
	}
	s.cells[column] = value
}

func skipPunctuation(text []byte) []byte {
	for text[0] <= ' ' || text[0] == ',' || text[0] == ':' {
		text = text[1:]
	}
	return text
}

// valueLength measures the value at the start of text, which more text follows.
func valueLength(text []byte) int {
	depth, inString := 0, false
	for i := 0; ; i++ {
		switch b := text[i]; {
		case inString && b == '\\':
			i++
		case b == '"':
			if inString = !inString; !inString && depth == 0 {
				return i + 1
			}
		case inString:
		case b == '[' || b == '{':
			depth++
		case depth == 0 && (b == ',' || b == '}' || b <= ' '):
			return i
		case b == ']' || b == '}':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
}

// scalar returns a value's text: none for null, and a string's without quotes.
func scalar(value []byte) []byte {
	if value[0] == 'n' {
		return nil
	} else if value[0] != '"' {
		return value
	}
	if bytes.IndexByte(value, '\\') >= 0 {
		var text string
		if json.Unmarshal(value, &text) == nil {
			return bytes.TrimSpace([]byte(text))
		}
	}
	return bytes.TrimSpace(value[1 : len(value)-1])
}
