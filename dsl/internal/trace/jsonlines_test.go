package trace

import (
	"bytes"
	"encoding/json"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
)

// scalarsOf is what the splitter must find, by way of encoding/json.
func scalarsOf(object map[string]json.RawMessage, path string, into map[string]string) {
	for key, raw := range object {
		key = path + strings.TrimSpace(key)
		var inner map[string]json.RawMessage
		var text string
		switch {
		case raw[0] == '[':
		case raw[0] == '{':
			json.Unmarshal(raw, &inner)
			scalarsOf(inner, key+".", into)
		case json.Unmarshal(raw, &text) == nil:
			into[key] = strings.TrimSpace(text)
		default:
			into[key] = string(raw)
		}
	}
}

// hasPlainKeys reports whether no two values can have the same path, and all are within the limits.
func hasPlainKeys(line []byte) bool {
	decoder, seen := json.NewDecoder(bytes.NewReader(line)), map[string]bool{}
	for {
		token, err := decoder.Token()
		if err != nil {
			return err == io.EOF && len(seen) < 100 && bytes.Count(line, []byte("{")) < 30
		}
		if key, ok := token.(string); ok && bytes.HasPrefix(bytes.TrimSpace(line[decoder.InputOffset():]),
			[]byte(":")) {
			key = strings.TrimSpace(key)
			if seen[key] || strings.Contains(key, ".") {
				return false
			}
			seen[key] = true
		}
	}
}

// The splitter remembers keys from line to line, so it gets two.
func FuzzJSONAgainstTheStandardLibrary(f *testing.F) {
	f.Add([]byte(`{"a":1,"ab":{"c":"x\"y\\"},"d":[{"e":"]"}],"f":null}`),
		[]byte(`{"ab" : "0123456789\u00e9", "a": {"g": -1.5E+3}, "f":true}`))
	f.Add([]byte(`{"a": "b"}`), []byte(`{"a":  "c" , "":{}}`))
	f.Fuzz(func(t *testing.T, first, second []byte) {
		var s jsonSplitter
		for _, line := range [][]byte{first, second, first} {
			cells, err := s.split(line)
			var object map[string]json.RawMessage
			if !bytes.HasPrefix(line, []byte("{")) || !bytes.HasSuffix(line, []byte("}")) ||
				bytes.Contains(line, []byte("\n")) ||
				!utf8.Valid(line) || json.Unmarshal(line, &object) != nil || !hasPlainKeys(line) || len(s.names) > 200 {
				continue
			}
			want, got := map[string]string{}, map[string]string{}
			scalarsOf(object, "", want)
			for i, cell := range cells {
				if _, ok := want[s.names[i]]; ok || len(cell) > 0 {
					got[s.names[i]] = string(cell)
				}
			}
			if diff := cmp.Diff(want, got); diff != "" {
				t.Fatalf("%s: %v\n%s", line, err, diff)
			}
			var pretty, compact bytes.Buffer
			json.Indent(&pretty, line, "", " ")
			json.Compact(&compact, line)
			array := strings.NewReader("[" + pretty.String() + "," + pretty.String() + "]")
			lines, err := io.ReadAll((&jsonRecords{depth: 1}).oneToALine(iotest.OneByteReader(array)))
			records := strings.FieldsFunc(string(lines), func(r rune) bool { return r == '\n' })
			if err != nil || !cmp.Equal(records, []string{compact.String(), compact.String()}) {
				t.Fatalf("%s in an array became %q, %v", line, lines, err)
			}
		}
	})
}
