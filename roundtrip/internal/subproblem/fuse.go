package subproblem

// fuse keeps the better of two placements in each part where they differ: the one
// in the steps, and other. Differing steps are in one part if they follow each other,
// serve the same cell, or count towards the same limit. It reports whether it took
// anything from other.
func (s *Solver) fuse(other []bool) (took bool) {
	s.seen = grow(s.seen, len(s.steps))
	clear(s.seen)
	for at := range int32(len(s.steps)) {
		if s.seen[at] || s.steps[at].held == other[at] {
			continue
		}
		part := s.partAround(at, other)
		before := s.partCost(part)
		s.flip(part)
		if s.partCost(part) < before {
			took = true
		} else {
			s.flip(part)
		}
	}
	return took
}

// partAround also lists the part's cells, in s.partCells.
func (s *Solver) partAround(start int32, other []bool) []int32 {
	part := s.order[:0]
	join := func(at int32) {
		if at != none && !s.seen[at] && s.steps[at].held != other[at] {
			s.seen[at], part = true, append(part, at)
		}
	}
	s.partCells = s.partCells[:0]
	join(start)
	for next := 0; next < len(part); next++ {
		st := &s.steps[part[next]]
		join(st.previous)
		join(st.next)
		for at := st.options; at != none; at = s.options[at].next {
			c := &s.cells[s.options[at].cell]
			if c.listed {
				continue
			}
			c.listed, s.partCells = true, append(s.partCells, s.options[at].cell)
			for _, op := range s.options[c.first:c.end] {
				join(op.step)
			}
		}
		for m, at := &s.moments[st.moment], int32(0); s.limitsCopies && m.steps+at < m.stepsEnd; at++ {
			join(m.steps + at)
		}
	}
	for _, at := range s.partCells {
		s.cells[at].listed = false
	}
	s.order = part
	return part
}

func (s *Solver) flip(part []int32) {
	for _, at := range part {
		s.hold(&s.steps[at], !s.steps[at].held)
	}
}

// partCost is all of the priced cost that flipping a part can change.
func (s *Solver) partCost(part []int32) float64 {
	cost := 0.0
	for _, at := range part {
		st := &s.steps[at]
		if st.held {
			cost += st.hold + s.entry(st)
		}
		// The next step is in this part if it differs, and is then counted by itself.
		if st.next != none && !s.seen[st.next] && s.steps[st.next].held {
			cost += s.entry(&s.steps[st.next])
		}
		if s.limitsCopies {
			cost += s.copyPenalty(&s.moments[st.moment])
		}
	}
	for _, at := range s.partCells {
		_, gain := s.serving(&s.cells[at], none)
		cost -= gain
	}
	return cost
}
