package main

import (
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/term"
	"golang.org/x/text/width"
)

// stream is standard output or standard error. It remembers its first failure,
// so that commands need not check each line they print.
type stream struct {
	w      io.Writer
	width  int // of the terminal; 0 if it is not one
	colour bool
	column int // where printf left the cursor
	used   bool
	err    error
}

func newStream(file *os.File) *stream {
	s := &stream{w: file}
	if term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" && enableEscapes(file) {
		s.width, _, _ = term.GetSize(int(file.Fd()))
		if s.width <= 0 {
			s.width = textWidth
		}
		s.colour = os.Getenv("NO_COLOR") == ""
	}
	return s
}

func (s *stream) Write(p []byte) (n int, err error) {
	if s.err == nil {
		s.used = true
		n, s.err = s.w.Write(p)
	}
	return n, s.err
}

// printf is fmt.Fprintf, except that text among the arguments cannot drive the
// terminal: names come from users' logs, and may hold anything.
func (s *stream) printf(format string, args ...any) {
	safe := make([]any, len(args))
	for i, arg := range args {
		switch arg.(type) {
		case string, error, fmt.Stringer:
			safe[i] = printable(fmt.Sprint(arg))
		default:
			safe[i] = arg
		}
	}
	io.WriteString(s, s.fold(fmt.Sprintf(format, safe...)))
}

// markup is text that printf passes on as it is.
type markup string

// A style is the parameter of an ANSI graphics sequence.
type style string

const (
	bold   style = "1"
	faint  style = "2"
	red    style = "1;31"
	green  style = "1;32"
	yellow style = "1;33"
)

func (s *stream) paint(with style, text string) markup {
	if !s.colour {
		return markup(printable(text))
	}
	return markup("\x1b[" + string(with) + "m" + printable(text) + "\x1b[0m")
}

// multiline keeps the line breaks of a text, and escapes the rest.
func multiline(text string) markup {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = printable(line)
	}
	return markup(strings.Join(lines, "\n"))
}

// printable spells out control characters as Go would.
func printable(text string) string {
	var b strings.Builder
	for _, r := range text {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// displayWidth counts the terminal cells that a text takes.
func displayWidth(text string) int {
	cells := 0
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.Is(unicode.Mn, r):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			cells += 2
		default:
			cells++
		}
	}
	return cells
}

func truncate(text string, cells int) string {
	for at, r := range text {
		cells -= displayWidth(string(r))
		if cells < 0 {
			return text[:at]
		}
	}
	return text
}
