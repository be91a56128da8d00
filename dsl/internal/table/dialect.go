package table

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
)

// Spaces is the delimiter of a table whose cells are apart by any white space.
const Spaces = ' '

// Dialect is how a table is written.
type Dialect struct {
	Delimiter byte
	Decimal   byte // '.', ',' or 0 if no number shows which
}

// Format names the dialect for a report.
func (d Dialect) Format() string {
	switch d.Delimiter {
	case '\t':
		return "TSV"
	case Spaces:
		return "space-separated text"
	}
	return "CSV"
}

// quotedAmongSpaces matches the quoted fields of a log, such as a user agent, whose
// commas and semicolons divide nothing.
var quotedAmongSpaces = regexp.MustCompile(`(?: "(?:[^"\\\t]|\\.)*")+( |$)`)

// remarkInAgent matches such as "(X11; Linux)" in a user agent that has no quotes.
var remarkInAgent = regexp.MustCompile(` \([^()\t|"]*; [^()\t|"]*\)`)

// findDelimiter picks the delimiter that splits the most lines, and of those
// the one that splits them most alike. Commas come last, since they also occur
// in numbers, and spaces are only for want of anything else.
func findDelimiter(sample [][]byte) byte {
	sample = slices.Clone(sample)
	for i, line := range sample {
		if bytes.Contains(line, []byte(` "`)) {
			sample[i] = quotedAmongSpaces.ReplaceAll(line, []byte(" _$1"))
		}
		if bytes.Contains(line, []byte("; ")) {
			sample[i] = remarkInAgent.ReplaceAll(sample[i], nil)
		}
	}
	best, bestScore := byte(','), 0
	for _, delimiter := range []byte{'\t', ';', '|', ',', Spaces} {
		r := Reader{Dialect: Dialect{Delimiter: delimiter}}
		widths := map[int]int{}
		split, alike := 0, 0
		for _, line := range sample {
			r.split(line)
			if len(r.Cells) > 1 && !bytes.HasPrefix(line, []byte("#")) {
				widths[len(r.Cells)]++
				split, alike = split+1, max(alike, widths[len(r.Cells)])
			}
		}
		score := 2*split + alike
		if delimiter == Spaces {
			score = min(split, 2*alike)
		}
		if score > bestScore {
			best, bestScore = delimiter, score
		}
	}
	if best != '\t' && isMostlySpaced(sample, best) {
		return Spaces
	}
	return best
}

// isMostlySpaced reports whether each line has so many more words than marks that
// those are part of a word, as in a block trace's "8,0".
func isMostlySpaced(sample [][]byte, mark byte) bool {
	const wordsPerCell = 4
	for _, line := range sample {
		cells := bytes.Count(line, []byte{mark}) + 1
		divides := bytes.Contains(line, []byte{mark, ' '}) || bytes.Contains(line, []byte{mark, '"'})
		isBlank := len(bytes.Trim(line, " \t,;|")) == 0
		if !isBlank && (divides || len(bytes.Fields(line)) < wordsPerCell*max(cells, 2)) {
			return false
		}
	}
	return slices.ContainsFunc(sample, func(line []byte) bool { return len(bytes.Fields(line)) > wordsPerCell })
}

var (
	// A mark before exactly three digits may as well group thousands.
	eitherMark = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
	withMark   = map[byte]*regexp.Regexp{
		'.': regexp.MustCompile(`^(\d+|\d{1,3}(,\d{3})+)\.\d+$`),
		',': regexp.MustCompile(`^(\d+|\d{1,3}(\.\d{3})+),\d+$`),
	}
)

// findDecimalMark returns the mark that the sample's numbers prove, or 0.
func findDecimalMark(sample []Row) byte {
	var found byte
	for _, row := range sample {
		for _, cell := range row.Cells {
			if rest := strings.TrimLeft(cell, "0123456789"); rest == "" || rest[0] != '.' && rest[0] != ',' {
				continue // as most cells do, at no cost
			}
			digits, _ := splitDigits(cell)
			for mark, pattern := range withMark {
				if mark == found || !pattern.MatchString(digits) || eitherMark.MatchString(digits) {
					continue
				}
				if found != 0 {
					return 0
				}
				found = mark
			}
		}
	}
	return found
}
