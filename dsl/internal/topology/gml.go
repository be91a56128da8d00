package topology

import (
	"html"
	"strings"
	"unicode"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/limit"
)

// gml reads lists of keys and values, in which a value may be a [list].
type gml struct {
	description
	text string
	at   diag.Span
}

func readGML(name string, text []byte) (*description, error) {
	g := &gml{text: string(text), at: diag.Line(name, 1)}
	if _, err := g.list(0); err != nil {
		return nil, diag.From(err).At(g.at)
	}
	return &g.description, nil
}

// token returns a bracket, a word, a string with its quotes, or "" at the end.
func (g *gml) token() (string, error) {
	for {
		g.take(len(g.text) - len(strings.TrimLeftFunc(g.text, unicode.IsSpace)))
		if !strings.HasPrefix(g.text, "#") {
			break
		}
		comment, _, _ := strings.Cut(g.text, "\n")
		g.take(len(comment))
	}
	if rest, quoted := strings.CutPrefix(g.text, `"`); quoted {
		end := strings.IndexByte(rest, '"')
		if end < 0 {
			return "", diag.Errorf("a string is never closed")
		}
		return g.take(end + 2), nil
	}
	end := strings.IndexFunc(g.text, func(r rune) bool {
		return unicode.IsSpace(r) || r == '[' || r == ']' || r == '"'
	})
	if end < 0 {
		return g.take(len(g.text)), nil
	}
	return g.take(max(end, 1)), nil
}

func (g *gml) take(n int) (taken string) {
	taken, g.text = g.text[:n], g.text[n:]
	g.at.Line += strings.Count(taken, "\n")
	return taken
}

// list reads to the end of a list, records the graph's nodes and edges on the
// way, and returns the list's own plain values.
func (g *gml) list(depth int) (map[string]string, error) {
	if depth > limit.Nesting {
		return nil, diag.Errorf("the GML nests deeper than the limit of %d", limit.Nesting)
	}
	values := map[string]string{}
	for {
		key, err := g.token()
		switch {
		case err != nil, key == "" && depth == 0, key == "]" && depth > 0:
			return values, err
		case key == "":
			return nil, diag.Errorf(`the GML is cut short: a "[" is never closed`)
		case key == "[" || key == "]" || key[0] == '"':
			return nil, diag.Errorf("expected a key in the GML, found %s", diag.Quote(key))
		}
		at := g.at
		value, err := g.token()
		switch {
		case err != nil:
		case value == "" || value == "]":
			err = diag.Errorf("the key %s has no value", diag.Quote(key)).At(at)
		case value == "[":
			err = g.inner(strings.ToLower(key), depth+1, at)
		default:
			values[key] = html.UnescapeString(strings.Trim(value, `"`))
		}
		if err != nil {
			return nil, err
		}
	}
}

func (g *gml) inner(key string, depth int, at diag.Span) error {
	values, err := g.list(depth)
	if err != nil {
		return err
	}
	e := element{attributes: values, at: at}
	switch {
	case depth == 1 && key == "graph":
		g.directed = e.attribute("directed") == "1"
	case depth == 2 && (key == "node" || key == "edge"):
		e.id, e.source, e.target = e.attribute("id"), e.attribute("source"), e.attribute("target")
		delete(values, "source")
		delete(values, "target")
		return g.add(key, e)
	}
	return nil
}
