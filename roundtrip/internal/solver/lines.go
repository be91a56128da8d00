package solver

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"mcperf/compiler/lp"
)

// lineReader reads a text file by lines that are not blank. Its first error
// sticks, and every later call is harmless, so a reader can follow its layout
// and look at err once.
type lineReader struct {
	scanner *bufio.Scanner
	line    int
	text    string // the current line, trimmed
	fields  []string
	ended   bool // whether the current line has its line end
	err     error
}

func newLineReader(r io.Reader, m *lp.Model) *lineReader {
	l := &lineReader{scanner: bufio.NewScanner(r)}
	// An old HiGHS writes a whole basis on one line.
	l.scanner.Buffer(nil, 1<<16+2*max(m.NumRows(), m.NumColumns()))
	l.scanner.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		l.ended = bytes.IndexByte(data, '\n') >= 0
		return bufio.ScanLines(data, atEOF)
	})
	return l
}

// next moves to the next line, and reports whether there is one.
func (l *lineReader) next() bool {
	l.text, l.fields = "", l.fields[:0]
	for l.err == nil && l.scanner.Scan() {
		l.line++
		l.text = strings.TrimSpace(l.scanner.Text())
		if l.text != "" {
			for field := range strings.FieldsSeq(l.text) {
				l.fields = append(l.fields, field)
			}
			return true
		}
	}
	if err := l.scanner.Err(); l.err == nil && errors.Is(err, bufio.ErrTooLong) {
		l.err = fmt.Errorf("line %d is too long for a solution", l.line+1)
	} else if l.err == nil {
		l.err = readError(err)
	}
	return false
}

// need moves to a line that the layout demands.
func (l *lineReader) need(what string) bool {
	if !l.next() && l.err == nil {
		l.err = cutShortf("it ends at line %d, before %s", l.line, what)
	}
	return l.err == nil
}

// expect moves to a line that must be the given text.
func (l *lineReader) expect(text string) {
	if l.need(strconv.Quote(text)) && l.text != text {
		l.malformed(strconv.Quote(text))
	}
}

// fail records an error at the current line. A last line with no line end was
// most likely cut, and what else is wrong with it follows from that.
func (l *lineReader) fail(err error) {
	switch {
	case l.err != nil || err == nil:
	case !l.ended:
		l.err = cutShortf("it ends in the middle of line %d", l.line)
	default:
		l.err = fmt.Errorf("line %d: %w", l.line, err)
	}
}

func (l *lineReader) malformed(expected string) {
	l.fail(fmt.Errorf("expected %s, found %.60q", expected, l.text))
}

// has reports whether the line has n fields, which it must. A line of values
// also needs its line end, or else its last number may have lost digits.
func (l *lineReader) has(n int, expected string) bool {
	if len(l.fields) != n || !l.ended {
		l.malformed(expected)
	}
	return l.err == nil
}

func (l *lineReader) number(text string) float64 {
	x, err := parseNumber(text)
	l.fail(err)
	return x
}

func (l *lineReader) integer(text string) int {
	n, err := strconv.Atoi(text)
	if err != nil {
		l.fail(fmt.Errorf("%.40q is not a whole number", text))
	}
	return n
}

// parseNumber reads a finite number.
func parseNumber(text string) (float64, error) {
	x, err := strconv.ParseFloat(text, 64)
	switch {
	case err != nil && strings.Contains(text, ","):
		return 0, fmt.Errorf("%.40q has a decimal comma; run the solver with LC_ALL=C", text)
	case err != nil || math.IsNaN(x) || math.IsInf(x, 0):
		return 0, fmt.Errorf("%.40q is not a finite number", text)
	}
	return x, nil
}
