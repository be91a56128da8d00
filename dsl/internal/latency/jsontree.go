package latency

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/limit"
)

// value is a JSON value that remembers the order of its members and its line.
type value struct {
	key     string     // in the object that holds it
	open    json.Delim // '{', '[' or 0 for a scalar
	text    string     // of a scalar; empty for null
	quoted  bool
	members []value
	line    int
}

func (v *value) isObject() bool { return v.open == '{' }
func (v *value) isArray() bool  { return v.open == '[' }

func (v *value) keys() []string {
	keys := make([]string, len(v.members))
	for i := range v.members {
		keys[i] = v.members[i].key
	}
	return keys
}

// all reports whether v has members and all of them pass the test.
func (v *value) all(test func(*value) bool) bool {
	for i := range v.members {
		if !test(&v.members[i]) {
			return false
		}
	}
	return len(v.members) > 0
}

type treeParser struct {
	*json.Decoder
	text          []byte
	values        int
	counted, line int // line is that of text[counted]
}

// parseTree reads one JSON value, or several as if they were an array.
func parseTree(name string, text []byte) (*value, error) {
	p := treeParser{Decoder: json.NewDecoder(bytes.NewReader(text)), text: text, line: 1}
	p.UseNumber()
	root := &value{open: '[', line: 1}
	for len(bytes.TrimLeft(text[p.InputOffset():], " \t\r\n")) > 0 {
		v, err := p.value(0)
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			err = diag.Errorf("the JSON is cut short")
		} else if _, ok := errors.AsType[*json.SyntaxError](err); ok {
			err = diag.Errorf("the file is not valid JSON: %v", err)
		}
		if err != nil {
			return nil, diag.From(err).At(diag.Line(name, p.currentLine()))
		}
		root.members = append(root.members, v)
	}
	if len(root.members) == 1 {
		return &root.members[0], nil
	}
	return root, nil
}

func (p *treeParser) currentLine() int {
	offset := int(p.InputOffset())
	p.line += bytes.Count(p.text[p.counted:offset], []byte("\n"))
	p.counted = offset
	return p.line
}

func (p *treeParser) value(depth int) (value, error) {
	token, err := p.Token()
	v := value{line: p.currentLine()}
	if p.values++; p.values > limit.JSONValues {
		return v, diag.Errorf("the JSON has more than the limit of %s", diag.Count(limit.JSONValues, "value")).Hintf("convert it to CSV")
	}
	if v.open, _ = token.(json.Delim); err != nil || token == nil {
		return v, err
	}
	if v.open == 0 {
		_, v.quoted = token.(string)
		v.text = fmt.Sprint(token)
		return v, nil
	}
	if depth == limit.Nesting {
		return v, diag.Errorf("the JSON nests deeper than the limit of %d", limit.Nesting)
	}
	for p.More() {
		var key json.Token
		if v.isObject() {
			if key, err = p.Token(); err != nil {
				return v, err
			}
		}
		member, err := p.value(depth + 1)
		if err != nil {
			return v, err
		}
		member.key, _ = key.(string)
		v.members = append(v.members, member)
	}
	_, err = p.Token()
	return v, err
}
