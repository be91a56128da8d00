package topology

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/limit"
	"mcperf/dsl/internal/table"
	"mcperf/dsl/internal/unit"
)

// dot reads Graphviz's language. After an error its tokens are all empty, which
// ends every loop.
type dot struct {
	description
	text   string
	at     diag.Span // of the token
	token  string    // a mark, or an id without its quotes
	isID   bool
	isBare bool // and so perhaps a keyword
	err    error
}

// dotScope holds the attributes that "node [...]" and "edge [...]" have set.
type dotScope struct{ node, edge map[string]string }

func readDOT(name string, text []byte) (*description, error) {
	g := &dot{text: string(text), at: diag.Line(name, 1)}
	for g.next(); g.isID; g.next() {
		g.directed = g.directed || g.isKeyword("digraph")
	}
	g.block(dotScope{map[string]string{}, map[string]string{}}, 0)
	if g.err == nil && (g.isID || g.token != "") {
		g.fail("there is more after the graph's end")
	}
	if g.err != nil {
		return nil, g.err
	}
	// Ids are names, and labels are for drawing, unless the ids are only numbers.
	if slices.ContainsFunc(g.nodes, func(n element) bool { return !table.IsNumber(n.id) }) {
		for _, n := range g.nodes {
			delete(n.attributes, "label")
		}
	}
	if !slices.ContainsFunc(g.edges, func(e element) bool {
		return e.attribute("label") != "" && !isTime(e.attribute("label"))
	}) {
		g.latencies = []string{"label"}
	}
	return &g.description, nil
}

func isTime(text string) bool {
	_, err := unit.Latency(text, 0)
	return err == nil
}

func (g *dot) fail(message string) {
	g.failWith(diag.Errorf("the DOT cannot be read: %s", message).At(g.at))
}

func (g *dot) failWith(err error) {
	if err != nil && g.err == nil {
		g.err, g.text, g.token, g.isID = err, "", "", false
	}
}

var (
	dotGap = regexp.MustCompile(`^(?:\s+|//.*|#.*|/\*(?s:.*?)\*/)*`)
	dotID  = regexp.MustCompile(`^(?:"(?s:[^"\\]|\\.)*"|<(?:[^<>]|<[^<>]*>)*>|-?[\w.\x{80}-\x{10ffff}]+)`)

	dotEscapes = strings.NewReplacer(`\"`, `"`, "\\\n", "", `\N`, "")
)

func (g *dot) next() {
	gap := dotGap.FindString(g.text)
	g.at.Line += strings.Count(g.token, "\n") + strings.Count(gap, "\n")
	g.text = g.text[len(gap):]
	g.token = dotID.FindString(g.text)
	g.isID = g.token != ""
	if strings.HasPrefix(g.text, "--") || strings.HasPrefix(g.text, "->") {
		g.token = g.text[:2]
	} else if !g.isID {
		g.token = g.text[:min(len(g.text), 1)]
	}
	g.text = g.text[len(g.token):]
	g.isBare = g.isID && g.token[0] != '"' && g.token[0] != '<'
	if g.isID && !g.isBare {
		g.token = dotEscapes.Replace(g.token[1 : len(g.token)-1])
	}
}

func (g *dot) isKeyword(word string) bool {
	return g.isID && g.isBare && strings.EqualFold(g.token, word)
}

// accept moves past the token if it is one of the marks.
func (g *dot) accept(marks ...string) bool {
	if g.isID || !slices.Contains(marks, g.token) {
		return false
	}
	g.next()
	return true
}

func (g *dot) id() string {
	id := g.token
	if !g.isID && id == "" {
		g.fail("it is cut short")
	} else if !g.isID {
		g.fail("expected a name, found " + diag.Quote(id))
	}
	g.next()
	return id
}

// block reads statements in braces, and returns the nodes that they name.
func (g *dot) block(outer dotScope, depth int) (ids []string) {
	if !g.accept("{") {
		g.fail(`expected "{"`)
	} else if depth > limit.Nesting {
		g.fail("it nests deeper than the limit")
	}
	scope := dotScope{maps.Clone(outer.node), maps.Clone(outer.edge)}
	for g.err == nil && !g.accept("}") {
		ids = append(ids, g.statement(scope, depth)...)
		g.accept(";", ",")
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

func (g *dot) statement(scope dotScope, depth int) []string {
	for keyword, defaults := range map[string]map[string]string{"node": scope.node, "edge": scope.edge, "graph": {}} {
		if g.isKeyword(keyword) {
			g.next()
			g.attributes(defaults)
			return nil
		}
	}
	at := g.at
	ends := [][]string{g.end(scope, depth)}
	for g.accept("--", "->") {
		ends = append(ends, g.end(scope, depth))
	}
	if len(ends) == 1 {
		own := g.attributes(map[string]string{})
		for _, id := range ends[0] {
			maps.Copy(g.nodes[g.declared[id]].attributes, own)
		}
		return ends[0]
	}
	attributes := g.attributes(maps.Clone(scope.edge))
	for i := 1; i < len(ends); i++ {
		for _, source := range ends[i-1] {
			for _, target := range ends[i] {
				g.failWith(g.add("edge", element{source: source, target: target, attributes: attributes, at: at}))
				if g.err != nil {
					return nil
				}
			}
		}
	}
	return slices.Concat(ends...)
}

// end reads a node or a subgraph, or else an attribute of the graph, which names no node.
func (g *dot) end(scope dotScope, depth int) []string {
	if g.isKeyword("subgraph") {
		g.next()
		if g.isID {
			g.next()
		}
		return g.block(scope, depth+1)
	} else if !g.isID && g.token == "{" {
		return g.block(scope, depth+1)
	}
	at, id := g.at, g.id()
	if g.accept("=") {
		g.id()
		return nil
	}
	for g.accept(":") { // a port
		g.id()
	}
	_, known := g.declared[id]
	node, err := g.node(id, at)
	g.failWith(err)
	if g.err != nil {
		return nil
	}
	if !known {
		maps.Copy(node.attributes, scope.node)
	}
	return []string{id}
}

// attributes adds those in any brackets that follow to a map, and returns it.
func (g *dot) attributes(into map[string]string) map[string]string {
	const most = 100 // defaults are copied to each node and edge
	for g.accept("[") {
		for g.err == nil && !g.accept("]") {
			if name := g.id(); g.accept("=") {
				into[name] = g.id()
			}
			g.accept(",", ";")
			if len(into) > most {
				g.fail("a node or an edge has more than 100 attributes")
			}
		}
	}
	return into
}
