package topology

import (
	"bytes"
	"encoding/xml"
	"io"
	"strings"

	"mcperf/dsl/internal/diag"
)

// readSNDlib reads the nodes and links of SNDlib's native format. A node's line is
// "id ( longitude latitude )", and a link's begins "id ( source target )".
func readSNDlib(name string, text []byte) (*description, error) {
	d, section := &description{}, ""
	brackets := strings.NewReplacer("(", " ( ", ")", " ) ")
	for i, line := range strings.Split(string(text), "\n") {
		line, _, _ = strings.Cut(line, "#")
		words := strings.Fields(brackets.Replace(line))
		e := element{attributes: map[string]string{}, at: diag.Line(name, i+1)}
		hasPair := len(words) >= 5 && words[1] == "(" && words[4] == ")"
		var err error
		switch {
		case len(words) == 0:
		case section == "" && len(words) == 2 && words[1] == "(":
			section = strings.ToUpper(words[0])
		case words[0] == ")":
			section = ""
		case section == "NODES" && (hasPair || len(words) == 1):
			e.id = words[0]
			if hasPair {
				e.attributes["longitude"], e.attributes["latitude"] = words[2], words[3]
			}
			err = d.add("node", e)
		case section == "LINKS" && hasPair:
			e.source, e.target = words[2], words[3]
			err = d.add("edge", e)
		case section == "NODES" || section == "LINKS":
			err = diag.Errorf("the line does not fit SNDlib's %s section", section).At(e.at)
		}
		if err != nil {
			return nil, err
		}
	}
	if section == "NODES" || section == "LINKS" {
		return nil, diag.Errorf("the SNDlib file is cut short: its %s section is never closed", section)
	}
	d.dropPlanePlaces()
	return d, nil
}

// dropPlanePlaces forgets all coordinates if some are no degrees: several of
// SNDlib's networks are drawn on a plane.
func (d *description) dropPlanePlaces() {
	for _, node := range d.nodes {
		if _, _, err := node.place(); err != nil {
			for _, node := range d.nodes {
				clear(node.attributes)
			}
			return
		}
	}
}

func readSNDlibXML(name string, text []byte) (*description, error) {
	var network struct {
		Nodes struct {
			Coordinates string `xml:"coordinatesType,attr"`
			List        []struct {
				ID string `xml:"id,attr"`
				X  string `xml:"coordinates>x"`
				Y  string `xml:"coordinates>y"`
			} `xml:"node"`
		} `xml:"networkStructure>nodes"`
		Links []struct {
			Source string `xml:"source"`
			Target string `xml:"target"`
		} `xml:"networkStructure>links>link"`
	}
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // it is UTF-8 by now
	if err := decoder.Decode(&network); err != nil {
		line, _ := decoder.InputPos()
		return nil, diag.Errorf("the SNDlib file is not valid XML: %v", err).At(diag.Line(name, line))
	}
	d, at := &description{}, diag.Line(name, 0)
	for _, node := range network.Nodes.List {
		e := element{id: node.ID, at: at}
		if network.Nodes.Coordinates != "pixel" {
			e.attributes = map[string]string{"longitude": node.X, "latitude": node.Y}
		}
		if err := d.add("node", e); err != nil {
			return nil, err
		}
	}
	for _, link := range network.Links {
		if err := d.add("edge", element{source: strings.TrimSpace(link.Source), target: strings.TrimSpace(link.Target),
			at: at}); err != nil {
			return nil, err
		}
	}
	d.dropPlanePlaces()
	return d, nil
}
