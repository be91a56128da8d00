package trace

import (
	"bytes"
	"regexp"

	"mcperf/dsl/internal/diag"
)

// fieldSplitter cuts a line at spaces, but not inside quotes or a time's brackets.
type fieldSplitter struct {
	most      int // fields to cut; the rest of the line is of no use
	headersAt int // the first of the fields for captured headers, or -1
	cells     [][]byte
}

func (s *fieldSplitter) split(line []byte) ([][]byte, error) {
	cells := s.cells[:0]
	if bytes.IndexByte(line, '\t') >= 0 {
		line = bytes.ReplaceAll(line, []byte("\t"), []byte(" "))
	}
	for len(cells) < s.most {
		if len(cells) == s.headersAt {
			at := bytes.Index(line, []byte(` "`))
			if at < 0 {
				break
			}
			cells, line = appendHeaders(cells, line[:at]), line[at:]
		}
		line = skipSpaces(line)
		if len(line) == 0 {
			break
		}
		var cell []byte
		cell, line = cutField(line)
		cells = append(cells, cell)
	}
	s.cells = cells
	if len(cells) == 0 {
		return nil, nil
	}
	return cells, nil
}

// mostHeaders is how many captured headers are fields.
const mostHeaders = 8

// appendHeaders appends mostHeaders cells: the values in the first "{a|b}", and then blanks.
func appendHeaders(cells [][]byte, text []byte) [][]byte {
	_, text, _ = bytes.Cut(text, []byte(" {"))
	text, _, _ = bytes.Cut(text, []byte("}"))
	for range mostHeaders {
		var value []byte
		value, text, _ = bytes.Cut(text, []byte("|"))
		cells = append(cells, value)
	}
	return cells
}

// splitByGroups cuts a line into what a pattern's groups match.
func splitByGroups(pattern *regexp.Regexp, title string) func([]byte) ([][]byte, error) {
	return func(line []byte) ([][]byte, error) {
		if groups := pattern.FindSubmatch(line); groups != nil {
			return groups[1:], nil
		} else if len(bytes.TrimSpace(line)) == 0 {
			return nil, nil
		}
		return nil, diag.Errorf("the line is cut short, or is not in the format of the %s", title)
	}
}

func skipSpaces(text []byte) []byte {
	for len(text) > 0 && text[0] == ' ' {
		text = text[1:]
	}
	return text
}

// cutField cuts the field at the start of a line, and drops what encloses it.
func cutField(line []byte) (field, rest []byte) {
	switch line[0] {
	case '"':
		for at := 1; ; at++ {
			next := bytes.IndexByte(line[at:], '"')
			if next < 0 {
				break
			}
			// A quote inside the field is escaped or, in some logs, just not before a space.
			at += next
			if at+1 == len(line) || line[at+1] == ' ' && line[at-1] != '\\' {
				return line[1:at], line[at+1:]
			}
		}
	case '[':
		if end := bytes.IndexByte(line, ']'); end > 0 && (end+1 == len(line) || line[end+1] == ' ') {
			return line[1:end], line[end+1:]
		}
	}
	if end := bytes.IndexByte(line, ' '); end >= 0 {
		return line[:end], line[end:]
	}
	return line, nil
}
