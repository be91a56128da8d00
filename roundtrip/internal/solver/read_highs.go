package solver

import (
	"io"
	"slices"
	"strings"

	"mcperf/compiler/lp"
)

// The lines that begin the sections of HiGHS's raw style.
const (
	highsStatus = "Model status"
	highsPrimal = "# Primal solution values"
	highsDual   = "# Dual solution values"
	highsBasis  = "# Basis"
)

// highsStatuses holds the wording of each Stop. Limit has several more.
var highsStatuses = [...]string{
	Unstated:              "Unknown",
	Optimal:               "Optimal",
	Infeasible:            "Infeasible",
	Unbounded:             "Unbounded",
	InfeasibleOrUnbounded: "Primal infeasible or unbounded",
	Limit:                 "Time limit reached",
}

func highsStop(status string) Stop {
	if strings.HasSuffix(status, " reached") || strings.HasPrefix(status, "Interrupted") {
		return Limit
	}
	return Stop(max(0, slices.Index(highsStatuses[:], status)))
}

type highsReader struct {
	*lineReader
	m *lp.Model
}

// readHiGHS reads the raw style, which is the default, and the sparse one.
func readHiGHS(r io.Reader, m *lp.Model) (*statement, error) {
	h, s := highsReader{newLineReader(r, m), m}, newStatement("highs")
	h.expect(highsStatus)
	h.need("the status")
	s.Stop = highsStop(h.text)

	if state := h.section(highsPrimal); state != "None" {
		s.feasible = state == "Feasible"
		if h.need("the objective") && h.has(2, "the objective") {
			s.Objective = h.number(h.fields[1])
		}
		columns := columnAxis(m)
		// The sparse style negates the count, and has nothing after the columns.
		n := h.count("Columns")
		if n <= 0 {
			s.Primal = h.values(columns, -n, 3)
			return s, h.err
		}
		h.fail(columns.declared(n))
		s.Primal = h.values(columns, n, 2)
		s.activity = h.allValues("Rows", rowAxis(m))
	}
	if h.section(highsDual) != "None" {
		h.allValues("Columns", columnAxis(m))
		s.Dual = h.allValues("Rows", rowAxis(m))
	}
	// A relaxation has a basis unless its method stopped short of a vertex.
	s.approximate = !h.basis() && s.Dual != nil
	h.trailer(s)
	if h.err == nil && !s.signed && s.Stop == Optimal && s.Primal != nil {
		return s, checkKind(m, s.Dual == nil)
	}
	return s, h.err
}

// section reads a title and the state of what follows it.
func (h highsReader) section(title string) (state string) {
	h.expect(title)
	if h.need("the values") && h.text != "None" && h.text != "Feasible" && h.text != "Infeasible" {
		h.malformed("Feasible, Infeasible or None")
	}
	if h.err != nil {
		return "None"
	}
	return h.text
}

// count reads a line such as "# Rows 10".
func (h highsReader) count(of string) int {
	expected := "the number of " + strings.ToLower(of)
	if !h.need(expected) || !h.has(3, expected) {
		return 0
	}
	if h.fields[0] != "#" || h.fields[1] != of {
		h.malformed(expected)
	}
	return h.integer(h.fields[2])
}

func (h highsReader) allValues(of string, a *axis) []float64 {
	h.fail(a.declared(h.count(of)))
	return h.values(a, a.size(), 2)
}

// values reads n lines that begin with a name and a value.
func (h highsReader) values(a *axis, n, fields int) []float64 {
	values, last := make([]float64, a.size()), "its last "+a.noun
	for a.count < n && h.need(last) && h.has(fields, "a name and a value") {
		i, err := a.place(h.fields[0])
		h.fail(err)
		values[i] = h.number(h.fields[1])
	}
	return values
}

// basis passes over the basis, and reports whether there is one.
func (h highsReader) basis() bool {
	h.expect(highsBasis)
	h.need("the basis")
	oneLine := h.text == "HiGHS v1" // later versions give each status a line and a name
	if !h.need("the basis") || h.text == "None" {
		return false
	}
	if h.text != "Valid" {
		h.malformed("Valid or None")
	}
	for _, of := range []string{"Columns", "Rows"} {
		for left := h.count(of); left > 0 && h.need("the end of the basis"); left-- {
			if oneLine && h.has(left, "a status for each") {
				break
			}
			h.has(2, "a name and a status")
		}
	}
	return true
}
