package solver

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"mcperf/compiler/lp"
)

// readGurobi reads a .sol file: comments, then every column. It has no status,
// so its point is never called optimal.
func readGurobi(r io.Reader, m *lp.Model) (*statement, error) {
	l, s := newLineReader(r, m), newStatement("gurobi")
	s.Primal, s.feasible = make([]float64, m.NumColumns()), true
	columns := columnAxis(m)
	for l.next() {
		if objective, ok := strings.CutPrefix(l.text, "# Objective value ="); ok {
			s.Objective = l.number(strings.TrimSpace(objective))
		} else if l.text[0] != '#' && l.has(2, "a name and a value") {
			j, err := columns.place(l.fields[0])
			l.fail(err)
			s.Primal[j] = l.number(l.fields[1])
		}
	}
	if l.err != nil {
		return nil, l.err
	}
	return s, columns.complete()
}

// gurobiJSON is the part of Gurobi's JSON that is used. A json.Number takes a
// number with or without quotes, as different versions write them.
type gurobiJSON struct {
	SolutionInfo *struct {
		Status, SolCount, ObjVal, ObjBound json.Number
	}
	Vars []struct {
		VarName string
		X       json.Number
	}
	Constrs []struct {
		ConstrName string
		Pi         json.Number
	}
}

const useSol = "have Gurobi write a .sol file, which names them all"

// gurobiInfinity is what Gurobi writes for a bound that it does not have.
const gurobiInfinity = 1e100

var gurobiStops = map[json.Number]Stop{
	"2": Optimal, "3": Infeasible, "4": InfeasibleOrUnbounded, "5": Unbounded,
	"7": Limit, "8": Limit, "9": Limit, "10": Limit, "11": Limit, "15": Limit, "16": Limit, "17": Limit,
}

// readGurobiJSON reads a .json result. Zeros may be left out of it. Gurobi's
// manual promises duals only for tagged rows, and MPS has no tags.
func readGurobiJSON(r io.Reader, m *lp.Model) (*statement, error) {
	var file gurobiJSON
	if err := json.NewDecoder(r).Decode(&file); err != nil {
		return nil, jsonError(err)
	}
	info, s := file.SolutionInfo, newStatement("gurobi")
	if info == nil {
		return nil, errors.New("this JSON is not a solution from Gurobi: it has no SolutionInfo")
	}
	s.Stop = gurobiStops[info.Status]
	if bound, err := info.ObjBound.Float64(); err == nil && hasIntegers(m) && math.Abs(bound) < gurobiInfinity {
		s.Bound = bound
	}
	if s.Stop.rulesOutPoint() || info.ObjVal == "" || info.SolCount == "0" {
		return s, nil
	}
	var err error
	if s.Objective, err = parseNumber(string(info.ObjVal)); err != nil {
		return nil, fmt.Errorf("ObjVal: %w", err)
	}

	if len(file.Vars) == 0 && s.Objective != 0 {
		return nil, errors.New("this Gurobi JSON has no Vars, as when only tagged variables are written; " + useSol)
	}
	s.Primal, s.feasible = make([]float64, m.NumColumns()), s.Stop == Optimal
	columns := columnAxis(m)
	for _, v := range file.Vars {
		if v.VarName == "" {
			return nil, errors.New("this Gurobi JSON has tags in place of the variables' names; " + useSol)
		}
		if err := columns.set(s.Primal, v.VarName, string(v.X)); err != nil {
			return nil, err
		}
	}
	rows, dual := rowAxis(m), make([]float64, m.NumRows())
	for _, c := range file.Constrs {
		if c.Pi == "" || c.ConstrName == "" {
			continue
		}
		if err := rows.set(dual, c.ConstrName, string(c.Pi)); err != nil {
			return nil, err
		}
		s.Dual = dual
	}
	return s, nil
}

// set stores a value under its name.
func (a *axis) set(values []float64, name, text string) error {
	i, err := a.place(name)
	if err != nil {
		return err
	}
	if values[i], err = parseNumber(text); err != nil {
		return fmt.Errorf("%s %s: %w", a.noun, name, err)
	}
	return nil
}

// jsonError words the decoder's errors without Go's types.
func jsonError(err error) error {
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("byte %d: this JSON is not a solution from Gurobi: %s has the wrong type", mismatch.Offset,
			mismatch.Field)
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("byte %d: %w", syntax.Offset, err)
	}
	return readError(err)
}
