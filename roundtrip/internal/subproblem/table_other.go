//go:build !amd64 || purego

package subproblem

func (t table) advance(bit int, keep, create float64, out trace) {
	t.advancePortable(bit, keep, create, out)
}

func (t table) charge(others int, loss float64) { t.chargePortable(others, loss) }
