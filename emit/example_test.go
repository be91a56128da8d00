package emit_test

import (
	"log"
	"os"

	"mcperf/compiler/lp"
	"mcperf/emit"
)

// blend is min 2x + 0.1y such that x + y ≥ 1.5 and x − 3y ≤ 0, with x whole.
func blend() *lp.Model {
	return &lp.Model{
		Name:    "blend",
		Header:  []string{"a small example"},
		Cost:    []float64{2, 0.1},
		Lower:   []float64{0, 0},
		Upper:   []float64{4, 1},
		Integer: []bool{true, false},
		Rows:    lp.Matrix{Start: []int32{0, 2, 4}, Index: []int32{0, 1, 0, 1}, Value: []float64{1, 1, 1, -3}},
		Sense:   []lp.Sense{lp.AtLeast, lp.AtMost},
		RHS:     []float64{1.5, 0},
		Names:   lp.ShortNames{},
	}
}

func ExampleWrite() {
	if _, err := emit.Write(os.Stdout, blend(), emit.MPS); err != nil {
		log.Fatal(err)
	}
	// Output:
	// * a small example
	// NAME blend FREE
	// ROWS
	//  N  cost
	//  G  R1
	//  L  R2
	// COLUMNS
	//     MARKER    'MARKER'                 'INTORG'
	//  C1 cost 2 R1 1
	//  C1 R2 1
	//     MARKER    'MARKER'                 'INTEND'
	//  C2 cost 0.1 R1 1
	//  C2 R2 -3
	// RHS
	//  RHS R1 1.5
	// BOUNDS
	//  LO BOUND C1 0
	//  UP BOUND C1 4
	//  UP BOUND C2 1
	// ENDATA
}

func ExampleWrite_lp() {
	if _, err := emit.Write(os.Stdout, blend(), emit.LP); err != nil {
		log.Fatal(err)
	}
	// Output:
	// \ a small example
	// Minimize
	//  cost:
	//    + 2 C1 + 0.1 C2
	// Subject To
	//  R1: + C1 + C2 >= 1.5
	//  R2: + C1 - 3 C2 <= 0
	// Bounds
	//  0 <= C1 <= 4
	//  0 <= C2 <= 1
	// Generals
	//  C1
	// End
}
