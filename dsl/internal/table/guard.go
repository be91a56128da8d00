package table

import "strings"

// NeedsGuard reports whether a spreadsheet would take a cell for a formula, or would if the
// apostrophes that it begins with were not there. Such a cell is written with one more.
func NeedsGuard[Text string | []byte](cell Text) bool {
	for at := range len(cell) {
		if cell[at] != '\'' {
			return strings.IndexByte("=+-@\t\r", cell[at]) >= 0
		}
	}
	return false
}

func (r *Reader) dropGuards() {
	for at, cell := range r.Cells {
		if len(cell) > 0 && cell[0] == '\'' && NeedsGuard(cell) {
			r.Cells[at] = cell[1:]
		}
	}
}
