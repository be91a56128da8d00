package topology

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/limit"
)

// graphML follows the elements of a GraphML document.
type graphML struct {
	description
	keys map[string]*graphMLKey // by id, which differs from file to file
	open []openTag
}

type graphMLKey struct{ name, domain, fallback string }

type openTag struct {
	xml.StartElement
	text    []byte
	element *element // the node or edge that this tag is or lies in
}

func (t openTag) attr(name string) string {
	for _, a := range t.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func readGraphML(name string, text []byte) (*description, error) {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.Entity = xml.HTMLEntity
	// Whatever the declaration says, the text is UTF-8 by now.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	g := &graphML{keys: map[string]*graphMLKey{}, open: []openTag{{}}}
	for {
		token, err := decoder.Token()
		line, _ := decoder.InputPos()
		at := diag.Line(name, line)
		switch token := token.(type) {
		case xml.StartElement:
			err = g.start(token, at)
		case xml.CharData:
			top := &g.open[len(g.open)-1]
			top.text = append(top.text, bytes.TrimLeft(token, "\n\t ")...)
		case xml.EndElement:
			err = g.end()
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			err = diag.Errorf("the file is not valid XML: %s", syntax.Msg)
		}
		if err == io.EOF {
			return &g.description, nil
		} else if err != nil {
			return nil, diag.From(err).At(at)
		}
	}
}

func (g *graphML) start(start xml.StartElement, at diag.Span) error {
	tag := openTag{StartElement: start, element: g.open[len(g.open)-1].element}
	switch kind := tag.Name.Local; {
	case len(g.open) == 1 && kind != "graphml":
		return diag.Errorf("the XML is not GraphML: it begins with <%s>", kind)
	case len(g.open) > limit.Nesting:
		return diag.Errorf("the XML nests deeper than the limit of %d", limit.Nesting)
	case kind == "hyperedge":
		return diag.Errorf("a hyperedge cannot be a link").Hintf("replace it with edges between two nodes")
	case kind == "key":
		g.keys[tag.attr("id")] = &graphMLKey{name: cmp.Or(tag.attr("attr.name"), tag.attr("id")),
			domain: tag.attr("for")}
	case kind == "graph":
		g.directed = g.directed || tag.attr("edgedefault") == "directed"
	case kind == "node" || kind == "edge":
		tag.element = &element{id: tag.attr("id"), source: tag.attr("source"), target: tag.attr("target"),
			attributes: map[string]string{}, at: at}
		for _, key := range g.keys {
			if key.fallback != "" && (key.domain == kind || key.domain == "all") {
				tag.element.attributes[key.name] = key.fallback
			}
		}
	}
	g.open = append(g.open, tag)
	return nil
}

func (g *graphML) end() error {
	tag := g.open[len(g.open)-1]
	g.open = g.open[:len(g.open)-1]
	switch kind, parent := tag.Name.Local, g.open[len(g.open)-1]; {
	case kind == "default" && parent.Name.Local == "key":
		g.keys[parent.attr("id")].fallback = string(tag.text)
	case kind == "node" || kind == "edge":
		return g.add(kind, *tag.element)
	case tag.element == nil:
	case kind == "NodeLabel": // where yEd keeps a label
		tag.element.attributes[kind] = string(tag.text)
	case kind == "data":
		name := tag.attr("key")
		if key := g.keys[name]; key != nil {
			name = key.name
		}
		tag.element.attributes[name] = string(tag.text)
	}
	return nil
}
