package draft

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mcperf/dsl/internal/demand"
	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/syntax"
	"mcperf/dsl/internal/table"
	"mcperf/dsl/internal/unit"
)

// writer gathers a scenario's lines, which syntax.Print then lays out.
type writer struct{ strings.Builder }

func (w *writer) linef(format string, args ...any) { fmt.Fprintf(w, format+"\n", args...) }

// commentf writes a comment on as many lines as it needs. Text from a file cannot end it.
func (w *writer) commentf(format string, args ...any) {
	const width = 96
	line := "#"
	for _, word := range strings.Fields(fmt.Sprintf(format, args...)) {
		if len(line)+len(word) >= width && line != "#" {
			w.linef("%s", line)
			line = "#"
		}
		line += " " + word
	}
	w.linef("%s", line)
}

func (w *writer) decidef(format string, args ...any) { w.commentf("DECIDE: "+format, args...) }

func quoted(name string) string { return syntax.NameToken(name).Text }

func (d *draft) write(p plan) string {
	w := &writer{}
	w.commentf("A first scenario for your files. It runs as it is, but its numbers mean little until you have " +
		"settled each line marked DECIDE. Save it in the folder where you ran init, since paths are relative to it.")
	d.writeSystem(w, p)
	d.writeWorkload(w, p)
	w.linef("\ncost {")
	w.decidef(`your prices, in any one currency. They can also go by size, as in "storage 0.023 per GB per month".`)
	w.linef("storage 1 per hour # for holding one copy\ncreate 1 # for making one\n}\n\ngoal {")
	w.decidef("what share of each node's reads must be served how quickly.")
	w.linef("qos 95%% within %.0fms per node\n}", p.threshold)
	file, problems := syntax.Parse(Name, w.String())
	if problems != nil {
		return w.String() // reading it will say what is wrong
	}
	return string(syntax.Print(file))
}

func (d *draft) writeSystem(w *writer, p plan) {
	w.linef("\nsystem {")
	for _, s := range d.networks {
		if s.doubt != "" {
			w.decidef("%s", s.doubt)
		}
		s.write(w, nil)
	}
	if d.measured != nil {
		w.decidef("which node is the origin, and holds every object. This one is only the most central.")
	} else {
		w.decidef("the origin, which holds every object. It may be one of the sites.")
	}
	w.linef("node %s origin", quoted(p.origin))
	sites := slices.Clone(p.sites)
	if p.elsewhere.name != "" {
		sites = append(sites, p.elsewhere)
	}
	if len(sites) > 0 {
		w.linef("")
		switch {
		case len(p.sites) == 0:
			w.commentf("This node stands for the demand that has no site.")
		case d.measured != nil:
			w.decidef("these sites are in the demand but not in the network. If they are its nodes, map them to those.")
		default:
			w.commentf("Where the demand comes from, the commonest first.")
		}
		for _, s := range sites {
			w.linef("node %s # %.3g%% of the demand", quoted(s.name), 100*s.share)
		}
		w.linef("")
		w.decidef(`these latencies are made up. Put in your own, or read them: latencies from "rtt.csv"`)
		for _, s := range sites {
			w.linef("link %s %s %.0fms", quoted(p.origin), quoted(s.name), max(placeholder, 2*p.threshold))
		}
	}
	w.linef("}")
}

func (d *draft) writeWorkload(w *writer, p plan) {
	w.linef("\nworkload {")
	if d.requests == nil {
		w.decidef(`this demand is made up. Read your own: trace from "access.log"`)
		w.linef("intervals 12 of 2h\ngenerate { objects 50; reads 50_000; popularity zipf 1.1 }\n}")
		return
	}
	if d.rows > 0 && d.first < 365*unit.Day { // the times count from the trace's start, and are no dates
		w.commentf("The requests span %s.", unit.FormatDuration(d.last-d.first))
	} else if d.rows > 0 {
		w.commentf("The requests run from %s to %s.", demand.Stamp(d.first), demand.Stamp(d.last))
	}
	if slices.ContainsFunc(d.requests, func(s *source) bool { return s.kind == counts }) {
		w.decidef("how long the intervals of the counts are.")
	} else {
		w.decidef("how often copies may move. Shorter intervals make a larger model.")
	}
	w.linef("intervals of %s", unit.FormatDuration(p.interval))
	if len(d.objects) > keptObjects {
		w.decidef("this keeps a first solve quick, but its costs are then those of these objects alone.")
		w.linef("keep top %d", keptObjects)
	}
	for _, s := range d.requests {
		w.linef("")
		s.write(w, func() { s.writeSites(w, p) })
	}
	w.linef("}")
}

// write writes the statement with what was found in its files, and more settings.
func (s *source) write(w *writer, more func()) {
	if s.read != nil {
		w.commentf("%s, %s", s.read.Format, diag.Count(s.read.Rows, "row"))
	}
	w.linef("%s from %s {", s.kind, syntax.StringToken(s.path).Text)
	if s.read != nil {
		s.writeFindings(w)
	}
	for _, g := range s.guesses {
		w.decidef("%s.", g.doubt)
		w.linef("%s", g.setting)
	}
	if more != nil {
		more()
	}
	w.linef("}")
}

func (s *source) writeFindings(w *writer) {
	if s.read.Taken != nil {
		w.commentf("The columns that were found. To choose another, write such a line without the #.")
	}
	var remarks []string
	for _, c := range s.read.Taken {
		f := &table.Field{Name: c.Name, Index: c.Position - 1}
		if c.Role == "volume" { // which no setting chooses
			remarks = append(remarks, f.String()+" is part of objects' names")
			continue
		}
		if c.Role == "host" || c.Role == "query" {
			remarks = append(remarks, "choosing a "+c.Role+" keeps it in objects' names")
		}
		w.linef("#   %-32s # %s", f.Setting(c.Role), diag.JoinQuoted(c.Examples[:min(len(c.Examples), 2)], "and"))
	}
	if remarks != nil {
		w.commentf("%s", strings.Join(remarks, "; "))
	}
	for _, note := range s.read.Notes {
		w.commentf("%s", note)
	}
	for _, skip := range s.read.Skips {
		w.commentf("skipped %s: %s", diag.Grouped(skip.Rows), skip.Reason)
	}
	for _, p := range s.read.Warnings {
		w.decidef("%s", strings.TrimSuffix(p.Message+"; "+p.Hint, "; "))
	}
}

// writeSites sends a source's sites to their nodes.
func (s *source) writeSites(w *writer, p plan) {
	if s.sites.requests == nil {
		w.decidef("where these requests come from. No column says so.")
		w.linef("at %s", quoted(cmp.Or(p.elsewhere.name, p.origin)))
		return
	}
	has := map[string]bool{}
	for name := range s.sites.requests {
		for coarse := range coarseness {
			key, _ := group(name, coarse)
			has[key] = true
		}
	}
	mapped := slices.DeleteFunc(slices.Clone(p.sites), func(to site) bool {
		return to.pattern == "" || !has[to.pattern]
	})
	if len(mapped) > 0 {
		w.decidef("which of these belong together. They are grouped by their spelling alone.")
	}
	for _, to := range mapped {
		w.linef("map %s to %s", syntax.StringToken(to.pattern).Text, quoted(to.name))
	}
	if p.elsewhere.name == "" {
		return
	}
	if len(mapped) == 0 && s.nodeSetting != "" { // without it, "at" would take all rows
		w.linef("%s", s.nodeSetting)
	}
	w.linef("at %s", quoted(p.elsewhere.name))
}
