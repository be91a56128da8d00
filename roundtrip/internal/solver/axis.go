package solver

import (
	"fmt"
	"slices"
	"strconv"

	"mcperf/compiler/lp"
)

// axis places the entries of a file among a model's rows or among its columns,
// and keeps count of those that it has seen.
type axis struct {
	noun       string
	long       func([]byte, int) []byte
	short      func([]byte, int) []byte
	seen       []bool
	count      int
	successor  int            // of the last entry: most files keep the model's order
	byLongName map[string]int // made only for a file that does not
	scratch    []byte
}

func rowAxis(m *lp.Model) *axis {
	return &axis{
		noun: "row", long: m.Names.AppendRow, short: lp.ShortNames{}.AppendRow, seen: make([]bool, m.NumRows()),
	}
}

func columnAxis(m *lp.Model) *axis {
	return &axis{
		noun: "column", long: m.Names.AppendColumn, short: lp.ShortNames{}.AppendColumn,
		seen: make([]bool, m.NumColumns()),
	}
}

func (a *axis) size() int { return len(a.seen) }

func (a *axis) named(names func([]byte, int) []byte, i int, name string) bool {
	if i < 0 || i >= a.size() {
		return false
	}
	a.scratch = names(a.scratch[:0], i)
	return string(a.scratch) == name
}

// isAt reports whether name is either name of position i.
func (a *axis) isAt(i int, name string) bool {
	return a.named(a.long, i, name) || a.named(a.short, i, name)
}

// place returns the position of a name, which a file may give only once. With
// an error the position is 0.
func (a *axis) place(name string) (int, error) {
	i, ok := a.find(name)
	if !ok {
		return 0, anotherModelf("this one has no %s %.100q", a.noun, name)
	}
	return a.placeAt(i)
}

// placeAt is place for an entry that has a position and no name.
func (a *axis) placeAt(i int) (int, error) {
	if i < 0 || i >= a.size() {
		return 0, anotherModelf("it has a %s number %d, and this one has %d %ss", a.noun, i+1, a.size(), a.noun)
	}
	if a.seen[i] {
		return 0, fmt.Errorf("%s %s is given twice", a.noun, a.long(nil, i))
	}
	a.seen[i], a.successor = true, i+1
	a.count++
	return i, nil
}

func (a *axis) find(name string) (int, bool) {
	if a.isAt(a.successor, name) {
		return a.successor, true
	}
	if i, ok := shortPosition(name); ok && a.named(a.short, i, name) {
		return i, true
	}
	if a.byLongName == nil {
		a.byLongName = make(map[string]int, a.size())
		for i := range a.size() {
			a.scratch = a.long(a.scratch[:0], i)
			a.byLongName[string(a.scratch)] = i
		}
	}
	i, ok := a.byLongName[name]
	return i, ok
}

// shortPosition guesses the position that a short name stands for.
func shortPosition(name string) (int, bool) {
	if name == "" {
		return 0, false
	}
	n, err := strconv.Atoi(name[1:])
	return n - 1, err == nil
}

// declared checks the number of entries that a file says it has.
func (a *axis) declared(n int) error {
	if n != a.size() {
		return anotherModelf("it has %d %ss, and this one has %d", n, a.noun, a.size())
	}
	return nil
}

// complete checks that nothing was left out of a file that has come to its end.
func (a *axis) complete() error {
	missing := slices.Index(a.seen, false)
	if missing < 0 {
		return nil
	}
	return fmt.Errorf("%w: it has %d of %d %ss, and lacks %s", errPartOrAnother, a.count, a.size(), a.noun,
		a.long(nil, missing))
}
