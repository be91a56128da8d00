package emit_test

// That real solvers read these files as they are meant is tested beside the
// solution readers, in roundtrip/internal/solver.

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"mcperf/compiler/lp"
	"mcperf/emit"
)

var formats = []emit.Format{emit.MPS, emit.FixedMPS, emit.LP}

// longNames are as long as lp.Names allows.
type longNames struct{}

func (longNames) AppendColumn(dst []byte, j int) []byte { return fmt.Appendf(dst, "x%095d", j) }
func (longNames) AppendRow(dst []byte, i int) []byte    { return fmt.Appendf(dst, "r%095d", i) }

// large returns a model of many pieces, whose numbers have all their digits and
// any size, and outnumber the printer's cache.
func large() *lp.Model {
	const size = 9000
	random := rand.New(rand.NewPCG(1, 2))
	number := func() float64 { return random.NormFloat64() * math.Pow(10, float64(random.IntN(40)-20)) }
	m := &lp.Model{Names: longNames{}, Rows: lp.Matrix{Start: []int32{0}}}
	for i := range size {
		m.Cost, m.Integer = append(m.Cost, number()), append(m.Integer, i%1000 < 700)
		m.Lower, m.Upper = append(m.Lower, 0), append(m.Upper, 1)
		m.Sense, m.RHS = append(m.Sense, lp.AtLeast), append(m.RHS, number())
		for _, step := range []int{0, 17, 4000} {
			m.Rows.Index, m.Rows.Value = append(m.Rows.Index, int32((i+step)%size)), append(m.Rows.Value, number())
		}
		m.Rows.Start = append(m.Rows.Start, int32(len(m.Rows.Index)))
	}
	return m
}

func write(t *testing.T, m *lp.Model, f emit.Format) (string, emit.Stats) {
	t.Helper()
	var b bytes.Buffer
	stats, err := emit.Write(&b, m, f)
	if err != nil || stats.Bytes != int64(b.Len()) {
		t.Fatalf("wrote %d bytes, counted %d: %v", b.Len(), stats.Bytes, err)
	}
	return b.String(), stats
}

func TestSameBytesOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	m := large()
	for _, f := range formats {
		runtime.GOMAXPROCS(1)
		want, wantStats := write(t, m, f)
		runtime.GOMAXPROCS(5)
		if got, stats := write(t, m, f); got != want || stats != wantStats {
			t.Errorf("%v differs between one core and five", f)
		}
	}
}

func TestLinesAreShortPrintableASCII(t *testing.T) {
	m := large()
	m.Header = []string{"two\nlines\r\x00\t", "", "東京", strings.Repeat("long ", 400)}
	for _, f := range formats {
		text, _ := write(t, m, f)
		for line := range strings.SplitSeq(text, "\n") {
			if len(line) >= 255 || strings.ContainsFunc(line, func(r rune) bool { return r < ' ' || r > '~' }) {
				t.Fatalf("%v has the line %q", f, line)
			}
		}
	}
}

// mpsEntries returns each number of COLUMNS and RHS under its two names. Fixed
// MPS is cut at the columns of the standard.
func mpsEntries(t *testing.T, text string, f emit.Format) map[[2]string]float64 {
	_, text, _ = strings.Cut(text, "COLUMNS\n")
	text, _, _ = strings.Cut(text, "BOUNDS\n")
	entries := map[[2]string]float64{}
	for line := range strings.Lines(text) {
		if line == "RHS\n" || strings.Contains(line, "MARKER") {
			continue
		}
		fields := strings.Fields(line)
		if f == emit.FixedMPS {
			card := fmt.Sprintf("%-61s", strings.TrimSuffix(line, "\n"))
			cut := strings.Join([]string{card[4:12], card[14:22], card[24:36], card[39:47], card[49:61]}, " ")
			if !cmp.Equal(strings.Fields(cut), fields) {
				t.Fatalf("a field of %q is out of place", line)
			}
		}
		for at := 1; at < len(fields); at += 2 {
			entries[[2]string{fields[0], fields[at]}], _ = strconv.ParseFloat(fields[at+1], 64)
		}
	}
	return entries
}

func TestNumbersAreExactOrTheLossIsReported(t *testing.T) {
	for _, f := range []emit.Format{emit.MPS, emit.FixedMPS} {
		m := large()
		text, stats := write(t, m, f)
		entries := mpsEntries(t, text, f)
		if f == emit.FixedMPS {
			m.Names = lp.ShortNames{}
		}
		seen := emit.Stats{Bytes: stats.Bytes}
		compare := func(owner, row string, want float64) {
			if got := entries[[2]string{owner, row}]; got != want {
				seen.Rounded++
				seen.WorstError = max(seen.WorstError, math.Abs((got-want)/want))
			}
		}
		for i := range m.NumRows() {
			compare(m.ColumnName(i), "cost", m.Cost[i])
			compare("RHS", m.RowName(i), m.RHS[i])
			columns, values := m.Rows.Line(i)
			for e, j := range columns {
				compare(m.ColumnName(int(j)), m.RowName(i), values[e])
			}
		}
		if stats != seen || (stats.Rounded > 0) != (f == emit.FixedMPS) || stats.WorstError > 5e-6 {
			t.Errorf("%v reports %+v, and the file has %+v", f, stats, seen)
		}
	}
}

func TestRefusesWhatSolversMisread(t *testing.T) {
	for want, spoil := range map[string]func(*lp.Model){
		"column C2 has the cost NaN":             func(m *lp.Model) { m.Cost[1] = math.NaN() },
		"column C1 has the bounds 0 to +Inf":     func(m *lp.Model) { m.Upper[0] = math.Inf(1) },
		"column C1 has the bounds 0 to -1":       func(m *lp.Model) { m.Upper[0] = -1 },
		"row R2 has the right-hand side -Inf":    func(m *lp.Model) { m.RHS[1] = math.Inf(-1) },
		"row R2 has the coefficient +Inf for C1": func(m *lp.Model) { m.Rows.Value[2] = math.Inf(1) },
		"row R1 names C1 twice":                  func(m *lp.Model) { m.Rows.Index[1] = 0 },
		"needs at least one row and one column":  func(m *lp.Model) { *m = lp.Model{} },
	} {
		for _, f := range formats {
			m := blend()
			spoil(m)
			var b bytes.Buffer
			if _, err := emit.Write(&b, m, f); err == nil || !strings.Contains(err.Error(), want) || b.Len() > 0 {
				t.Errorf("%v: wrote %d bytes and got %v, want %q", f, b.Len(), err, want)
			}
		}
	}
}

var errFull = errors.New("the disk is full")

// failingWriter fails from a given write on.
type failingWriter struct{ left int }

func (w *failingWriter) Write(p []byte) (int, error) {
	if w.left--; w.left < 0 {
		return 0, errFull
	}
	return len(p), nil
}

func TestStopsAtTheFirstFailedWrite(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	m := large()
	for good := range 8 {
		w := &failingWriter{good}
		if _, err := emit.Write(w, m, emit.MPS); err != errFull || w.left != -1 {
			t.Errorf("after %d good writes: %v, with %d failed ones", good, err, -w.left)
		}
	}
}
