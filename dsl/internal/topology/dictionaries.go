package topology

import (
	"regexp"
	"strings"

	"mcperf/dsl/internal/diag"
)

var (
	lineWithDictionary = regexp.MustCompile(`(?m)^[^#{\n]+[\s,;|]"?\{(?:\}|\s*u?['"].*\})"?\s*$`)
	// An entry's value is a string, or a number that NumPy may wrap in its type.
	dictionaryEntry = regexp.MustCompile(`['"]([^'"]+)['"]\s*:\s*(?:u?['"]([^'"]*)['"]|(?:[\w.]+\()?([^\s,(){}\[\]]+))`)
)

func hasDictionaries(text []byte) bool {
	const startBytes = 16 << 10
	return lineWithDictionary.Match(text[:min(len(text), startBytes)])
}

// readDictionaries reads what networkx's write_edgelist writes: two nodes, and
// then a Python dictionary of attributes.
func readDictionaries(name string, text []byte) (*description, error) {
	d := &description{latencies: []string{"weight"}}
	for i, line := range strings.Split(string(text), "\n") {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		e := element{attributes: map[string]string{}, at: diag.Line(name, i+1)}
		pair, dictionary, opened := strings.Cut(line, "{")
		ends := splitPair(strings.TrimSuffix(pair, `"`))
		if len(ends) != 2 {
			return nil, diag.Errorf("the line has %s before its attributes, not two nodes",
				diag.Count(len(ends), "word")).
				Hintf(`if names have spaces, write the list with delimiter="\t"`).At(e.at)
		} else if opened && !strings.HasSuffix(strings.TrimSuffix(dictionary, `"`), "}") {
			return nil, diag.Errorf(`the line is cut short: its "{" is never closed`).At(e.at)
		}
		e.source, e.target = ends[0], ends[1]
		for _, entry := range dictionaryEntry.FindAllStringSubmatch(dictionary, -1) {
			e.attributes[entry[1]] = entry[2] + entry[3]
		}
		if err := d.addWithEnds(e); err != nil {
			return nil, err
		}
	}
	return d, nil
}

// splitPair divides nodes by the delimiter that follows the last of them.
func splitPair(pair string) []string {
	pair = strings.TrimRight(pair, " ")
	if last := len(pair) - 1; last > 0 && strings.IndexByte("\t,;|", pair[last]) >= 0 {
		return strings.Split(pair[:last], pair[last:])
	}
	return wordOrTuple.FindAllString(pair, -1)
}

// wordOrTuple matches a node, which in a grid is such as "(0, 1)".
var wordOrTuple = regexp.MustCompile(`\([^()]*\)|\S+`)
