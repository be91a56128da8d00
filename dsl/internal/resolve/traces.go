package resolve

import (
	"slices"
	"strings"

	"mcperf/dsl/internal/demand"
	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/input"
	"mcperf/dsl/internal/network"
	"mcperf/dsl/internal/syntax"
	"mcperf/dsl/internal/table"
	"mcperf/dsl/internal/trace"
)

// traceOptions reads the settings of a trace, but for those that place its sites.
func (r *resolver) traceOptions(d *dataFile) trace.Options {
	o := trace.Options{Options: d.Options.Options, Unit: d.Unit, Epoch: d.epoch, Keep: map[string]bool{},
		Ignore: map[string]bool{}}
	for _, setting := range d.others {
		switch form := setting.Form.(type) {
		case *syntax.KeepPart:
			o.Keep[form.Part] = true
		case *syntax.Dates:
			o.Dates = map[string]trace.DateOrder{
				"day-first": trace.DayFirst, "month-first": trace.MonthFirst, "year-first": trace.YearFirst,
			}[form.Order]
		case *syntax.List:
			r.addCodes(&o, setting.Keyword(), form.Names)
		case *syntax.Named:
			var err error
			if setting.Keyword() == "format" {
				o.Format, err = trace.FindFormat(form.Name.Text)
			}
			if err != nil {
				r.Problems.Add(form.Name.Span, err)
			}
		}
	}
	for _, setting := range d.others {
		if form, ok := setting.Form.(*syntax.Ignore); ok {
			_, chosen := d.Columns[form.Part]
			o.Ignore[form.Part] = true
			if o.Keep[form.Part] || chosen {
				r.Problems.Errorf(setting.Span(), "the %s is both ignored and asked for", form.Part).
					Hintf("keep one of the two")
			}
		}
	}
	return o
}

// addCodes takes in a reads or a writes setting.
func (r *resolver) addCodes(o *trace.Options, keyword string, codes []syntax.Name) {
	these, those := &o.Reads, &o.Writes
	if keyword == "writes" {
		these, those = those, these
	}
	for _, code := range codes {
		if slices.ContainsFunc(*those, func(other string) bool { return strings.EqualFold(other, code.Text) }) {
			r.Problems.Errorf(code.Span, "%s is both a read and a write", diag.Quote(code.Text)).
				Hintf("keep one of the two")
		}
		*these = append(*these, code.Text)
	}
}

// mapWatch finds out whether the maps and the nodes place any of the data's sites.
// A catch-all does not count, since it would hide a column of the wrong thing.
type mapWatch struct {
	byMaps, byAny demand.Sites
	byAddress     bool
	first         diag.Span // of the maps that count
	matched       bool
}

func newMapWatch(d *dataFile, nodes *network.Graph) *mapWatch {
	m := &mapWatch{
		byMaps: demand.Sites{Nodes: &network.Graph{}, Fallback: demand.NoNode},
		byAny:  demand.Sites{Nodes: nodes, Fallback: demand.NoNode},
	}
	for _, s := range d.others {
		rule, ok := s.Form.(*syntax.Map)
		if !ok {
			continue
		}
		for _, pattern := range rule.Patterns {
			// A mistake in a pattern is reported where the sites are made.
			if strings.Trim(pattern.Text, "*") != "" && m.byMaps.Map(pattern.Text, 0) == nil &&
				m.byAny.Map(pattern.Text, 0) == nil {
				m.byAddress = m.byAddress || strings.Trim(pattern.Text, "0123456789./*?") == "" ||
					strings.Contains(pattern.Text, ":")
				if m.first.File == "" {
					m.first = pattern.Span
				}
			}
		}
	}
	return m
}

func (m *mapWatch) knows(site string) bool { return m.byAny.Node([]byte(site)) != demand.NoNode }

func (m *mapWatch) see(site []byte) {
	if m.matched {
		return
	} else if m.byMaps.HasRules() {
		m.matched = m.byMaps.Node(site) != demand.NoNode
	} else {
		m.matched = m.byAny.Node(site) != demand.NoNode
	}
}

// warnIfUnmatched speaks up if no map matched, or if all rows fell to "at".
func (m *mapWatch) warnIfUnmatched(d *dataFile, hasFallback bool, problems *diag.List) {
	at := slices.IndexFunc(d.Taken, func(c input.ColumnUse) bool { return c.Role == "node" })
	if m.matched || at < 0 || d.Used() == 0 || !m.byMaps.HasRules() && !hasFallback {
		return
	}
	column := d.Taken[at]
	sites := (&table.Field{Name: column.Name, Index: column.Position - 1}).String()
	if len(column.Examples) > 0 {
		sites += ", which has " + diag.JoinQuoted(column.Examples, "and")
	}
	const hint = `check the patterns, or choose the sites' column with { node "NAME" }`
	if m.byMaps.HasRules() {
		problems.Warnf(m.first, "no map matches any row: the sites are from %s", sites).Hintf(hint)
	} else {
		problems.Warnf(d.span, "no row's site is a node, so all are at one: the sites are from %s", sites).
			Hintf(`add a map, or choose the sites' column with { node "NAME" }`)
	}
}

// Survey reads the one trace statement of a document's one block, and passes its
// requests to use. They have sites if a column looks like one, or has the nodes' names.
func Survey(document *syntax.Document, o Options, nodes *network.Graph, use func(*trace.Request) error) *Result {
	r := &resolver{options: o, Result: Result{Problems: document.Problems}}
	if r.failures() == 0 {
		s := document.Statements[0].Body()[0]
		d := r.dataFile(s, s.Form.(*syntax.From))
		options := r.traceOptions(d)
		options.Sites = trace.Sites{Wanted: true, Knows: newMapWatch(d, nodes).knows}
		r.read(d, trace.NewReader(options, &d.Tally, use).Read)
	}
	return &r.Result
}
