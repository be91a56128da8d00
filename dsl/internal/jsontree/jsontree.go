// Package jsontree reads a JSON document whole, for readers that must look around in it.
package jsontree

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/limit"
)

// Value is a JSON value that remembers the order of its members and its line.
type Value struct {
	Key     string     // in the object that holds it
	Open    json.Delim // '{', '[' or 0 for a scalar
	Text    string     // of a scalar; empty for null
	Quoted  bool
	Members []Value
	Line    int
}

func (v *Value) IsObject() bool { return v.Open == '{' }
func (v *Value) IsArray() bool  { return v.Open == '[' }

func (v *Value) Keys() []string {
	keys := make([]string, len(v.Members))
	for i := range v.Members {
		keys[i] = v.Members[i].Key
	}
	return keys
}

// All reports whether v has members and all of them pass the test.
func (v *Value) All(test func(*Value) bool) bool {
	for i := range v.Members {
		if !test(&v.Members[i]) {
			return false
		}
	}
	return len(v.Members) > 0
}

// Member returns the first member that has one of the keys, in any case, or nil.
func (v *Value) Member(keys ...string) *Value {
	for _, key := range keys {
		for i := range v.Members {
			if strings.EqualFold(v.Members[i].Key, key) {
				return &v.Members[i]
			}
		}
	}
	return nil
}

type treeParser struct {
	*json.Decoder
	text          []byte
	values        int
	counted, line int // line is that of text[counted]
}

// stringOrNaN finds the NaN that Python writes, though JSON has none.
var stringOrNaN = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\bNaN\b`)

// Parse reads one JSON value, or several as if they were an array.
func Parse(name string, text []byte) (*Value, error) {
	if bytes.Contains(text, []byte("NaN")) {
		text = stringOrNaN.ReplaceAllFunc(text, func(found []byte) []byte {
			if found[0] == '"' {
				return found
			}
			return []byte(`"NaN"`)
		})
	}
	p := treeParser{Decoder: json.NewDecoder(bytes.NewReader(text)), text: text, line: 1}
	p.UseNumber()
	root := &Value{Open: '[', Line: 1}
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
		root.Members = append(root.Members, v)
	}
	if len(root.Members) == 1 {
		return &root.Members[0], nil
	}
	return root, nil
}

func (p *treeParser) currentLine() int {
	offset := int(p.InputOffset())
	p.line += bytes.Count(p.text[p.counted:offset], []byte("\n"))
	p.counted = offset
	return p.line
}

func (p *treeParser) value(depth int) (Value, error) {
	token, err := p.Token()
	v := Value{Line: p.currentLine()}
	p.values++
	if p.values > limit.JSONValues {
		return v, diag.Errorf("the JSON has more than the limit of %s", diag.Count(limit.JSONValues, "value")).
			Hintf("convert it to CSV")
	}
	v.Open, _ = token.(json.Delim)
	if err != nil || token == nil {
		return v, err
	}
	if v.Open == 0 {
		_, v.Quoted = token.(string)
		v.Text = fmt.Sprint(token)
		return v, nil
	}
	if depth == limit.Nesting {
		return v, diag.Errorf("the JSON nests deeper than the limit of %d", limit.Nesting)
	}
	for p.More() {
		var key json.Token
		if v.IsObject() {
			if key, err = p.Token(); err != nil {
				return v, err
			}
		}
		member, err := p.value(depth + 1)
		if err != nil {
			return v, err
		}
		member.Key, _ = key.(string)
		v.Members = append(v.Members, member)
	}
	_, err = p.Token()
	return v, err
}
