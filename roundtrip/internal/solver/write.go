package solver

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"fmt"
	"hash/fnv"
	"io"
	"math"
	"strconv"
	"strings"

	"mcperf/compiler/lp"
)

// Write writes a solution in HiGHS's raw style, with every digit, so that Read
// returns the same. What that style has no place for follows it in a trailer.
func Write(w io.Writer, m *lp.Model, s *Solution) error {
	b := bufio.NewWriter(w)
	fmt.Fprintf(b, "%s\n%s\n\n%s\n", highsStatus, highsStatuses[s.Stop], highsPrimal)
	if s.Primal == nil {
		b.WriteString("None\n")
	} else {
		p := newPoint(m, s.Primal)
		state := "Feasible"
		if new(statement).feasibilityFault(p) != "" {
			state = "Infeasible"
		}
		fmt.Fprintf(b, "%s\nObjective %v\n", state, m.Objective(s.Primal))
		writeValues(b, m, s.Primal, p.activity)
	}

	fmt.Fprintf(b, "\n%s\n", highsDual)
	if s.Dual == nil {
		b.WriteString("None\n")
	} else {
		// Every column has a finite box, so any reduced cost is feasible.
		b.WriteString("Feasible\n")
		reduced, _ := reducedCosts(m, s.Dual)
		writeValues(b, m, reduced, s.Dual)
	}
	fmt.Fprintf(b, "\n%s\nHiGHS v1\nNone\n\n", highsBasis)

	fmt.Fprintf(b, "%s\nsolver %s\nobjective %v\nbound %v\nchecksum %s\n",
		trailerTitle, cmp.Or(strings.Join(strings.Fields(s.Solver), "-"), "unknown"), s.Objective, s.Bound, checksum(m))
	return b.Flush()
}

func writeValues(b *bufio.Writer, m *lp.Model, columns, rows []float64) {
	list := func(title string, values []float64, appendName func([]byte, int) []byte) {
		fmt.Fprintf(b, "# %s %d\n", title, len(values))
		var line []byte
		for i, value := range values {
			line = append(appendName(line[:0], i), ' ')
			line = append(strconv.AppendFloat(line, value, 'g', -1, 64), '\n')
			b.Write(line)
		}
	}
	list("Columns", columns, m.Names.AppendColumn)
	list("Rows", rows, m.Names.AppendRow)
}

const trailerTitle = "# Written by mcperf"

// trailer reads the end of a file that Write made; HiGHS's own have none.
func (h highsReader) trailer(s *statement) {
	if !h.next() {
		return
	}
	if h.text != trailerTitle {
		h.malformed("the end of the file")
	}
	value := func(key string) string {
		if !h.need("the "+key) || !h.has(2, "the "+key) {
			return ""
		}
		if h.fields[0] != key {
			h.malformed("the " + key)
		}
		return h.fields[1]
	}
	figure := func(key string) float64 {
		if text := value(key); text != "NaN" {
			return h.number(text)
		}
		return math.NaN()
	}
	s.Solver, s.Objective, s.Bound = value("solver"), figure("objective"), figure("bound")
	s.signed = value("checksum") == checksum(h.m)
	if !s.signed {
		h.fail(anotherModelf("a target, a price or a count differs"))
	}
}

// checksum ties a solution to its model, which checks within a tolerance cannot
// do for a point that is rough by design. It rounds to single precision because
// processors differ in the last bits of a product.
func checksum(m *lp.Model) string {
	sum := fnv.New64a()
	b := bufio.NewWriter(sum)
	var word [4]byte
	for _, numbers := range [][]float64{m.Cost, m.Lower, m.Upper, m.RHS, m.Rows.Value} {
		for _, x := range numbers {
			binary.BigEndian.PutUint32(word[:], math.Float32bits(float32(x)))
			b.Write(word[:])
		}
	}
	fmt.Fprint(b, hasIntegers(m))
	b.Flush()
	return fmt.Sprintf("%016x", sum.Sum64())
}
