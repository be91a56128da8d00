package solver

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"mcperf/compiler/lp"
)

type cplexReader struct {
	*statement
	m             *lp.Model
	rows, columns *axis
	hasHeader     bool
}

// readCPLEX reads a .sol file, or the first solution of a pool.
func readCPLEX(r io.Reader, m *lp.Model) (*statement, error) {
	c := &cplexReader{statement: newStatement("cplex"), m: m, rows: rowAxis(m), columns: columnAxis(m)}
	c.Primal, c.slack = make([]float64, m.NumColumns()), true
	decoder := xml.NewDecoder(r)
	// All that is read is ASCII, whatever encoding the file declares.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	for opened := false; ; {
		token, err := decoder.Token()
		line, _ := decoder.InputPos()
		if err == io.EOF || err != nil && strings.Contains(err.Error(), "unexpected EOF") {
			return nil, cutShortf("it ends at line %d, before </CPLEXSolution>", line)
		} else if err != nil {
			return nil, err
		}
		switch element := token.(type) {
		case xml.StartElement:
			if !opened && !strings.HasPrefix(element.Name.Local, "CPLEXSolution") {
				return nil, errors.New("this XML holds no solution from CPLEX")
			}
			opened = true
			if err := c.element(element); err != nil {
				return nil, fmt.Errorf("line %d: %w", line, err)
			}
		case xml.EndElement:
			if element.Name.Local == "CPLEXSolution" {
				return c.statement, c.finish()
			}
		}
	}
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (c *cplexReader) element(e xml.StartElement) error {
	switch e.Name.Local {
	case "header":
		return c.header(e)
	case "variable":
		j, err := placeElement(c.columns, e)
		if err == nil {
			c.Primal[j], err = parseNumber(attribute(e, "value"))
		}
		return err
	case "constraint":
		i, err := placeElement(c.rows, e)
		if err != nil {
			return err
		}
		return cmp.Or(c.optional(&c.activity, i, attribute(e, "slack")), c.optional(&c.Dual, i, attribute(e, "dual")))
	}
	return nil
}

func (c *cplexReader) header(e xml.StartElement) (err error) {
	c.hasHeader = true
	code, _ := strconv.Atoi(attribute(e, "solutionStatusValue"))
	c.Stop = cplexStops[code]
	c.feasible = attribute(e, "primalFeasible") == "1"
	c.approximate = attribute(e, "solutionTypeString") == "nonbasic" // barrier with no crossover
	if objective := attribute(e, "objectiveValue"); objective != "" {
		if c.Objective, err = parseNumber(objective); err != nil {
			return err
		}
	}
	if code == cplexIntegerOptimal {
		c.closeGap(c.m)
	}
	if code == 0 {
		return nil
	}
	return checkKind(c.m, code > 100)
}

// cplexIntegerOptimal is the status of a full search. One that stopped at a gap has 102.
const cplexIntegerOptimal = 101

var cplexStops = map[int]Stop{
	1: Optimal, 2: Unbounded, 3: Infeasible, 4: InfeasibleOrUnbounded, 10: Limit, 11: Limit, 12: Limit, 13: Limit,
	101: Optimal, 102: Optimal, 103: Infeasible, 118: Unbounded, 119: InfeasibleOrUnbounded,
	104: Limit, 105: Limit, 106: Limit, 107: Limit, 108: Limit, 111: Limit, 112: Limit, 113: Limit, 114: Limit,
}

// placeElement goes by the name, which is optional, or else by the index.
func placeElement(a *axis, e xml.StartElement) (int, error) {
	if name := attribute(e, "name"); name != "" {
		return a.place(name)
	}
	index, err := strconv.Atoi(attribute(e, "index"))
	if err != nil {
		return 0, fmt.Errorf("a %s has neither a name nor an index", a.noun)
	}
	return a.placeAt(index)
}

// optional stores a row's attribute that some files do not have.
func (c *cplexReader) optional(values *[]float64, row int, text string) (err error) {
	if text == "" {
		return nil
	}
	if *values == nil {
		*values = make([]float64, c.m.NumRows())
	}
	(*values)[row], err = parseNumber(text)
	return err
}

func (c *cplexReader) finish() error {
	if !c.hasHeader {
		return errors.New("this CPLEX solution has no header")
	}
	if c.rows.count+c.columns.count == 0 {
		c.Primal = nil
		return nil
	}
	if c.rows.count > 0 {
		if err := c.rows.declared(c.rows.count); err != nil {
			return err
		}
	}
	if err := c.columns.declared(c.columns.count); err != nil {
		return fmt.Errorf("%w (or CPLEX left columns out: set output writelevel 1)", err)
	}
	return nil
}
