package main

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// This file fits text and tables to a terminal. What goes to a file or a pipe keeps its
// tables whole, and has paragraphs of textWidth.

const (
	textWidth = 80 // longer lines are hard to read, even where they fit
	columnGap = 2
	// narrowestText is the least room in which a table's last column is wrapped beside the others.
	narrowestText = 20
)

func (s *stream) textWidth() int { return min(cmp.Or(s.width, textWidth), textWidth) }

// wrap breaks a text into lines at its spaces, and within a word only if it must be.
func wrap(text string, room int, breakWords bool) (lines []string) {
	line := ""
	for word := range strings.FieldsSeq(text) {
		if line != "" && displayWidth(line+" "+word) > room {
			lines, line = append(lines, line), ""
		}
		for breakWords && room > 1 && displayWidth(word) > room {
			head := truncate(word, room)
			lines, word = append(lines, head), word[len(head):]
		}
		line = strings.TrimPrefix(line+" "+word, " ")
	}
	return append(lines, line)
}

// paragraph prints a text, wrapped.
func (s *stream) paragraph(text string) { s.indented("", text) }

func (s *stream) indented(margin, text string) {
	for _, line := range wrap(printable(text), s.textWidth()-len(margin), false) {
		fmt.Fprintln(s, margin+line)
	}
}

var (
	spacedWord = regexp.MustCompile(` *[^ \n]+| +|\n`)
	colourCode = regexp.MustCompile("\x1b\\[[0-9;]*m")
)

// fold breaks, between words, the lines that the terminal would break anywhere.
func (s *stream) fold(text string) string {
	if s.width == 0 || strings.HasPrefix(text, "\r") { // the line of progress is cut to fit
		return text
	}
	margin := ""
	return spacedWord.ReplaceAllStringFunc(text, func(spaced string) string {
		word := strings.TrimLeft(spaced, " ")
		spaces, cells := len(spaced)-len(word), displayWidth(colourCode.ReplaceAllString(word, ""))
		switch {
		case word == "\n":
			s.column, margin = 0, ""
			return word
		case s.column == 0:
			margin = spaced[:min(spaces, s.width/4)]
		case spaces > 0 && cells > 0 && s.column+spaces+cells > s.width:
			s.column = len(margin) + cells
			return "\n" + margin + word
		}
		s.column += spaces + cells
		return spaced
	})
}

// table prints rows in columns. layout has a letter for each column, l or r for
// its alignment, after any spaces by which to indent. Rows may be short.
func (s *stream) table(layout string, rows [][]string) {
	align := strings.TrimLeft(layout, " ")
	g := grid{margin: len(layout) - len(align), align: align, widths: make([]int, len(align))}
	for _, row := range rows {
		cells := make([]string, len(align))
		for at, cell := range row {
			cells[at] = printable(cell)
			g.widths[at] = max(g.widths[at], displayWidth(cells[at]))
		}
		g.rows = append(g.rows, cells)
	}
	for at, columns := range g.fit(s.width) {
		if at > 0 {
			fmt.Fprintln(s)
		}
		for _, row := range g.rows {
			for _, line := range g.lines(row, columns) {
				fmt.Fprintln(s, strings.TrimRight(line, " "))
			}
		}
	}
}

// A grid is a table whose cells wrap if their column is made narrower than they are.
type grid struct {
	margin int
	align  string
	widths []int
	rows   [][]string
}

// fit divides the columns into blocks no wider than the room, each of which begins with the
// first. A room of 0 has no limit.
func (g *grid) fit(room int) (blocks [][]int) {
	if len(g.widths) == 0 {
		return nil
	}
	if room > 0 && len(g.widths) == 1 {
		g.widths[0] = min(g.widths[0], max(2, room-g.margin))
	} else if room > 0 && g.margin+g.widths[0]+columnGap+min(narrowestText, slices.Max(g.widths[1:])) > room {
		g.widths[0] = min(g.widths[0], max(2, (room-g.margin-columnGap)/2))
	}
	first := g.margin + g.widths[0]
	blocks = [][]int{{0}}
	for at, used := 1, first; at < len(g.widths); at++ {
		needed := g.widths[at]
		if g.align[at] == 'l' && at == len(g.widths)-1 {
			needed = min(needed, narrowestText)
		}
		if room > 0 && used > first && used+columnGap+needed > room {
			blocks, used = append(blocks, []int{0}), first
		}
		if room > 0 {
			g.widths[at] = min(g.widths[at], max(2, room-used-columnGap))
		}
		used += columnGap + g.widths[at]
		blocks[len(blocks)-1] = append(blocks[len(blocks)-1], at)
	}
	return blocks
}

// lines returns a row's cells in the columns, on as many lines as the longest takes.
func (g *grid) lines(row []string, columns []int) []string {
	pieces, height := make([][]string, len(columns)), 1
	for at, column := range columns {
		pieces[at] = []string{row[column]}
		if displayWidth(row[column]) > g.widths[column] {
			pieces[at] = wrap(row[column], g.widths[column], true)
		}
		height = max(height, len(pieces[at]))
	}
	lines := slices.Repeat([]string{strings.Repeat(" ", g.margin)}, height)
	for at, column := range columns {
		for line, piece := range append(pieces[at], make([]string, height-len(pieces[at]))...) {
			padding := strings.Repeat(" ", max(0, g.widths[column]-displayWidth(piece)))
			if g.align[column] == 'r' {
				piece, padding = padding, piece
			}
			lines[line] += piece + padding + strings.Repeat(" ", columnGap)
		}
	}
	return lines
}
