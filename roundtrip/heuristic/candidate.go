package heuristic

// A candidate is the best next copy of one object.
type candidate struct {
	density float64 // benefit for its size
	server  int
	object  int32
	turn    uint32
	old     bool // held in the last interval, so free to keep
}

func (c candidate) before(other candidate) bool {
	switch {
	case c.density != other.density:
		return c.density > other.density
	case c.old != other.old:
		return c.old
	}
	return c.turn < other.turn
}

// candidates is a heap with the best on top.
type candidates []candidate

func (q candidates) Len() int           { return len(q) }
func (q candidates) Less(a, b int) bool { return q[a].before(q[b]) }
func (q candidates) Swap(a, b int)      { q[a], q[b] = q[b], q[a] }
func (q *candidates) Push(c any)        { *q = append(*q, c.(candidate)) }
func (q *candidates) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
