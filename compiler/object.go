package compiler

import "mcperf/dsl/scenario"

// object is the working state for the one object being expanded. Its grids are
// indexed by node × Intervals + interval.
type object struct {
	*plan
	index   int
	cells   []scenario.Cell
	initial []bool    // by node
	writes  []float64 // by interval, from all nodes
	demands []demand  // of the nodes with counted reads

	creatable []bool
	useful    []bool  // a copy here could serve a read that matters
	store     []int32 // the column, or absent

	pending    []scenario.Cell // the cells of later objects
	initialsOf map[int][]int
	accessed   []bool // by node × (Intervals+1) + interval + 1
	seen       []bool // scratch for markCreatable
}

// demand is one node's counted reads of the object, and what is asked of them.
type demand struct {
	node     int
	cells    []scenario.Cell // after the warm-up; some may have only writes
	qos      []scope
	averages []scope
}

func newObject(p *plan) *object {
	grid := len(p.Nodes) * p.Intervals
	o := &object{
		plan:       p,
		initial:    make([]bool, len(p.Nodes)),
		writes:     make([]float64, p.Intervals),
		creatable:  make([]bool, grid),
		useful:     make([]bool, grid),
		store:      make([]int32, grid),
		pending:    p.Demand,
		initialsOf: map[int][]int{},
		accessed:   make([]bool, grid+len(p.Nodes)),
		seen:       make([]bool, p.Intervals+1),
	}
	for _, replica := range p.Initial {
		o.initialsOf[replica.Object] = append(o.initialsOf[replica.Object], replica.Node)
	}
	return o
}

// load moves on to object k. Objects are loaded in order.
func (o *object) load(k int) {
	o.index = k
	end := 0
	clear(o.writes)
	for ; end < len(o.pending) && int(o.pending[end].Object) == k; end++ {
		o.writes[o.pending[end].Interval] += float64(o.pending[end].Writes)
	}
	o.cells, o.pending = o.pending[:end], o.pending[end:]

	clear(o.initial)
	for _, m := range o.initialsOf[k] {
		o.initial[m] = true
	}
	o.findDemands()
	o.markCreatable()
}

func (o *object) findDemands() {
	o.demands = o.demands[:0]
	for cells := o.cells; len(cells) > 0; {
		node, first, end := cells[0].Node, -1, 0
		for ; end < len(cells) && cells[end].Node == node; end++ {
			if first < 0 && o.counted(cells[end]) {
				first = end
			}
		}
		if first >= 0 {
			o.demands = append(o.demands, demand{node: int(node), cells: cells[first:end]})
		}
		cells = cells[end:]
	}
}

func (p *plan) counted(cell scenario.Cell) bool {
	return cell.Reads > 0 && int(cell.Interval) >= p.Warmup
}

// timeline returns one node's part of a grid.
func timeline[T bool | int32](o *object, grid []T, node int) []T {
	return grid[node*o.Intervals : (node+1)*o.Intervals]
}

func (o *object) storeAt(node, interval int) int32 { return o.store[node*o.Intervals+interval] }
