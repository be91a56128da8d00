package dsl

import (
	"encoding/csv"
	"io"
	"math"
	"strconv"

	"mcperf/dsl/scenario"
)

// writeTable writes a header, and then the rows that fill adds.
func writeTable(w io.Writer, header []string, fill func(add func(cells ...string))) error {
	out := csv.NewWriter(w)
	add := func(cells ...string) { out.Write(cells) } // Error reports a failure
	add(header...)
	fill(add)
	out.Flush()
	return out.Error()
}

func (x *exporter) nodeCell(n int) string       { return TextCell(x.Nodes[n].Name) }
func (x *exporter) objectCell(k int32) string   { return TextCell(x.Objects[k].Name) }
func wholeCell[N int32 | int64](count N) string { return strconv.FormatInt(int64(count), 10) }

// sizeCell is empty if the size is not known.
func (x *exporter) sizeCell(k int32) string {
	if x.Objects[k].Size == 0 {
		return ""
	}
	return exact(x.Objects[k].Size)
}

func (x *exporter) writeObjects(w io.Writer) error {
	return writeTable(w, []string{"object", "size", "home"}, func(add func(...string)) {
		for k := range int32(len(x.Objects)) {
			var home string
			if m := x.Home(int(k)); m != scenario.NoHome {
				home = x.nodeCell(m)
			}
			add(x.objectCell(k), x.sizeCell(k), home)
		}
	})
}

func (x *exporter) writeDemand(w io.Writer) error {
	return writeTable(w, []string{"node", "interval", "object", "reads", "writes", "size"}, func(add func(...string)) {
		for _, c := range x.Demand {
			add(x.nodeCell(int(c.Node)), wholeCell(c.Interval), x.objectCell(c.Object), wholeCell(c.Reads),
				wholeCell(c.Writes), x.sizeCell(c.Object))
		}
	})
}

func (x *exporter) writeRequests(w io.Writer) error {
	return writeTable(w, []string{"time_ns", "node", "object", "size", "operation"}, func(add func(...string)) {
		for _, r := range x.requests {
			operation := "read"
			if r.Write {
				operation = "write"
			}
			add(wholeCell(int64(r.Time)), x.nodeCell(int(r.Node)), x.objectCell(r.Object), x.sizeCell(r.Object),
				operation)
		}
	})
}

func (x *exporter) writeLatencies(w io.Writer) error {
	return writeTable(w, []string{"from", "to", "latency_ms"}, func(add func(...string)) {
		for n, row := range x.Latency {
			for m, latency := range row {
				if n != m && !math.IsInf(latency, 1) {
					add(x.nodeCell(n), x.nodeCell(m), exact(latency))
				}
			}
		}
	})
}

func (x *exporter) writePrices(w io.Writer) error {
	header, columns := []string{"node"}, x.priceColumns()
	for _, c := range columns {
		header = append(header, c.heading())
	}
	return writeTable(w, header, func(add func(...string)) {
		for n, node := range x.Nodes {
			cells := []string{x.nodeCell(n)}
			for _, c := range columns {
				cells = append(cells, exact(c.at(node)))
			}
			add(cells...)
		}
	})
}

func (x *exporter) writeTransfers(w io.Writer) error {
	return writeTable(w, []string{"from", "to", x.transferColumn().heading()}, func(add func(...string)) {
		for n := range x.Nodes {
			for m := range x.Nodes {
				var price float64
				if x.Transfers != nil {
					price = x.Transfers[n][m]
				}
				if n != m {
					add(x.nodeCell(n), x.nodeCell(m), exact(price))
				}
			}
		}
	})
}
