package table

import (
	"bytes"
	"encoding/csv"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"

	"mcperf/dsl/internal/input"
)

func TestReadsWhatEncodingCSVWrites(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	pieces := []string{"a", "bcdefghij", "é", "-", ",", ";", "\t", `"`, `""`, " ", "\n", "\xc2\xac"}
	for _, delimiter := range ",;\t" {
		// Enough rows to cross the buffer's end many times.
		want := make([][]string, 20_000)
		for i := range want {
			for range 1 + random.IntN(5) {
				var cell string
				for range random.IntN(6) {
					cell += pieces[random.IntN(len(pieces))]
				}
				want[i] = append(want[i], strings.TrimSpace(cell))
			}
			want[i][0] += "x"
		}
		var text bytes.Buffer
		w := csv.NewWriter(&text)
		w.Comma = delimiter
		w.WriteAll(want)

		f, _ := input.New("t.csv", iotest.HalfReader(&text))
		lines, _ := f.Lines()
		r := Reader{Lines: lines, Dialect: Dialect{Delimiter: byte(delimiter)}}
		for i := range want {
			if !r.Next() || !cmp.Equal(r.Strings(), want[i]) {
				t.Fatalf("row %d is %q, want %q", i, r.Strings(), want[i])
			}
		}
		if r.Next() || r.Err() != nil {
			t.Fatalf("after the end: %q, %v", r.Cells, r.Err())
		}
	}
}

func TestWholeNumbers(t *testing.T) {
	const refused = -1
	for _, c := range []struct {
		dialect Dialect
		cells   map[string]int64
	}{
		{Dialect{Delimiter: ','}, map[string]int64{
			"1,200": 1200, "1,200,300": 1200300, "1 200": 1200, "1'200": 1200, "12.0": 12, "1.000": 1, "1.2e3": 1200,
			"+5": 5, "'7": 7,
			"1.200": refused, "1,20": refused, "12,34,567": refused, "1 2": refused, "0x10": refused,
		}},
		{Dialect{Delimiter: ';'}, map[string]int64{"1.200": 1200, "1.200.300": 1200300, "12,0": 12, "1.200,00": 1200,
			"1,000": refused}},
		{Dialect{Delimiter: ';', Decimal: '.'}, map[string]int64{"1.000": 1, "1,000": 1000}},
		{Dialect{Delimiter: ';', Decimal: ','}, map[string]int64{"1.000": 1000, "1,000": 1}},
	} {
		for cell, want := range c.cells {
			if got, err := c.dialect.Whole([]byte(cell)); (err != nil) != (want == refused) ||
				err == nil && got != want {
				t.Errorf("%q under %q is %d, %v; want %d", cell, c.dialect.Delimiter, got, err, want)
			}
		}
	}
}
