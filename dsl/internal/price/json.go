package price

import (
	"slices"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/input"
	"mcperf/dsl/internal/jsontree"
	"mcperf/dsl/internal/limit"
	"mcperf/dsl/internal/table"
)

// readJSON reads {"a": {"b": 0.02}} or [{"from": "a", "to": "b", "price": 0.02}].
func (p pairReader) readJSON(f *input.File) error {
	p.Tally.Format = "JSON"
	text, err := f.Text(limit.DocumentBytes)
	if err != nil {
		return err
	}
	root, err := jsontree.Parse(f.Name, text)
	if err != nil {
		return err
	}
	found := p.tablesIn(root)
	if chosen := p.Columns["value"].Name; len(found) > 1 {
		found = slices.DeleteFunc(found, func(v *jsontree.Value) bool { return v.Key != chosen })
	}
	if len(found) != 1 {
		return diag.Errorf("the JSON has no table of the scenario's nodes, or several").At(diag.Line(f.Name, 0)).
			Hintf(`expected {"a": {"b": 0.02}} or [{"from": "a", "to": "b", "price": 0.02}]; ` +
				`choose among several by { value "KEY" }`)
	}
	for _, row := range found[0].Members {
		if found[0].IsArray() {
			err = p.readRecord(f.Name, row)
		}
		for at := 0; found[0].IsObject() && at < len(row.Members) && err == nil; at++ {
			err = p.readValue(f.Name, row.Key, row.Members[at].Key, row.Members[at])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// tablesIn returns the outermost values whose members are objects that name nodes.
func (p pairReader) tablesIn(v *jsontree.Value) (found []*jsontree.Value) {
	isRow := func(row jsontree.Value) bool {
		return row.IsObject() && slices.ContainsFunc(row.Members, func(cell jsontree.Value) bool {
			if v.IsArray() {
				return cell.Quoted && p.node(cell.Text) != NoNode
			}
			return p.node(row.Key) != NoNode && p.node(cell.Key) != NoNode
		})
	}
	if slices.ContainsFunc(v.Members, isRow) {
		return []*jsontree.Value{v}
	}
	for at := range v.Members {
		found = append(found, p.tablesIn(&v.Members[at])...)
	}
	return found
}

func (p pairReader) readRecord(file string, record jsontree.Value) error {
	c := newPairColumns()
	header, err := table.Bind(record.Keys(), c.All(), p.Columns)
	if err != nil {
		return diag.From(err).At(diag.Line(file, record.Line))
	}
	if p.Tally.Rows == 0 {
		header.Describe(c.All(), p.Tally)
		p.checkHeading(header.Names[c.Value.Index], p.units, diag.Line(file, record.Line))
	}
	fields := record.Members
	return p.readValue(file, fields[c.From.Index].Text, fields[c.To.Index].Text, fields[c.Value.Index])
}

func (p pairReader) readValue(file, sender, receiver string, v jsontree.Value) error {
	p.Tally.Rows++
	from, to, at := p.node(sender), p.node(receiver), diag.Line(file, v.Line)
	switch {
	case from == NoNode || to == NoNode:
		p.Tally.Skip(undeclared, 1, at)
		return nil
	case v.Open != 0:
		return diag.Errorf("from %s to %s there is more than one price", diag.Quote(sender),
			diag.Quote(receiver)).At(at)
	case table.IsBlank([]byte(v.Text)):
		p.Tally.Skip("no value", 1, at)
		return nil
	}
	dialect := table.Dialect{Decimal: '.'}
	if v.Quoted {
		dialect.Decimal = p.Decimal
	}
	amount, err := p.parse(dialect, v.Text, p.units, at)
	if err != nil {
		return p.malformed("value", diag.From(err).At(at))
	}
	return p.use(from, to, Entry{amount, at})
}
