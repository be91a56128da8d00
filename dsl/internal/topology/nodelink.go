package topology

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/jsontree"
)

// readNodeLink reads lists of nodes and links, as networkx, TopoHub, D3 and
// Cytoscape write them, or just a list of links.
func readNodeLink(name string, text []byte) (*description, error) {
	graph, err := jsontree.Parse(name, text)
	if err != nil {
		return nil, err
	}
	links, nodes := graph, &jsontree.Value{}
	if graph.IsObject() {
		if inner := graph.Member("elements", "graph"); inner != nil && graph.Member("links", "edges") == nil &&
			inner.Member("edges") != nil {
			graph = inner
		}
		links = graph.Member("links", "edges")
		if graph.Member("nodes") != nil {
			nodes = graph.Member("nodes")
		}
	}
	if links == nil || !links.IsArray() {
		if graph.Member("adjacency") != nil {
			return nil, diag.Errorf("the file is networkx's adjacency JSON, which cannot be read").
				Hintf("write it with node_link_data")
		}
		return nil, diag.Errorf(`the JSON has no list of "links" or "edges"`).
			Hintf("give node-link JSON; or, if these are measurements, read them with: latencies from")
	}
	d := &description{lastResort: "weight", kilometres: []string{"dist", "length_km", "distance_km"}}
	if directed := graph.Member("directed"); directed != nil {
		d.directed = directed.Text == "true"
	}
	for i, node := range nodes.Members {
		e := newElement(&node, name)
		e.id = cmp.Or(e.attribute("id", "key"), node.Key, node.Text)
		if e.id == "" {
			e.id = strconv.Itoa(i) // D3's links count nodes
		}
		if err := d.add("node", e); err != nil {
			return nil, err
		}
	}
	for _, link := range links.Members {
		if err := d.addLink(newElement(&link, name), len(nodes.Members) == 0); err != nil {
			return nil, err
		}
	}
	d.findEnds()
	d.findPositions()
	return d, nil
}

// newElement takes an object's scalars as attributes, with those of its "data".
func newElement(v *jsontree.Value, file string) element {
	e := element{attributes: map[string]string{}, at: diag.Line(file, v.Line)}
	members := v.Members
	if data := v.Member("data", "attributes", "properties", "metadata"); data != nil {
		members = slices.Concat(members, data.Members)
	}
	for _, member := range members {
		var parts []string // networkx's nodes may be tuples
		for _, part := range member.Members {
			parts = append(parts, part.Text)
		}
		if !member.IsObject() {
			e.attributes[member.Key] = member.Text + strings.Join(parts, ",")
		}
	}
	return e
}

func (d *description) addLink(e element, declaresNodes bool) error {
	from, to := []string{"source", "from", "src"}, []string{"target", "to", "dst"}
	e.source, e.target = e.attribute(from...), e.attribute(to...)
	if e.source == "" || e.target == "" {
		return diag.Errorf(`the link lacks a "source" or a "target"`).At(e.at)
	}
	for _, key := range slices.Concat(from, to) {
		delete(e.attributes, key)
	}
	if declaresNodes {
		return d.addWithEnds(e)
	}
	return d.add("edge", e)
}

// findPositions takes each node's "pos" for its longitude and latitude, as TopoHub
// has them, unless they are those of a drawing: networkx lays those out within ±1.
func (d *description) findPositions() {
	isWide := false
	for _, node := range d.nodes {
		x, y, _ := strings.Cut(node.attribute("pos"), ",")
		longitude, errX := strconv.ParseFloat(x, 64)
		latitude, errY := strconv.ParseFloat(y, 64)
		if errX != nil || errY != nil || !(math.Abs(longitude) <= 180 && math.Abs(latitude) <= 90) || node.hasPlace() {
			return
		}
		isWide = isWide || max(math.Abs(longitude), math.Abs(latitude)) > 1
	}
	for _, node := range d.nodes {
		if isWide {
			node.attributes["longitude"], node.attributes["latitude"], _ = strings.Cut(node.attribute("pos"), ",")
			d.placesAreGuessed = true
		}
	}
}

// findEnds rewrites links that name their nodes other than by id: networkx 1 counts
// them, and some files use their names.
func (d *description) findEnds() {
	for _, keyOf := range []func(int) string{
		func(n int) string { return d.nodes[n].id },
		strconv.Itoa,
		func(n int) string { return d.nodes[n].attribute("label", "name") },
	} {
		ids := map[string]string{}
		for n, node := range d.nodes {
			ids[keyOf(n)] = node.id
		}
		if len(ids) == len(d.nodes) && !slices.ContainsFunc(d.edges, func(e element) bool {
			return ids[e.source] == "" || ids[e.target] == ""
		}) {
			for i, e := range d.edges {
				d.edges[i].source, d.edges[i].target = ids[e.source], ids[e.target]
			}
			return
		}
		if slices.ContainsFunc(d.edges, func(e element) bool { return ids[e.source] != "" || ids[e.target] != "" }) {
			return // the file does it this way, with a mistake
		}
	}
}
