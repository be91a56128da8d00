//go:build !purego

package subproblem

import "golang.org/x/sys/cpu"

// wideTable is the shortest that fills two vector registers.
const wideTable = 8

func (t table) advance(bit int, keep, create float64, out trace) {
	if len(t) >= wideTable && cpu.X86.HasAVX2 {
		advanceAVX2(&t[0], len(t), bit, keep, create, &out[0])
	} else {
		t.advancePortable(bit, keep, create, out)
	}
}

func (t table) charge(others int, loss float64) {
	if len(t) >= wideTable && cpu.X86.HasAVX2 {
		chargeAVX2(&t[0], others, loss)
	} else {
		t.chargePortable(others, loss)
	}
}

//go:noescape
func advanceAVX2(costs *float64, length, bit int, keep, create float64, out *uint8)

//go:noescape
func chargeAVX2(costs *float64, others int, loss float64)
