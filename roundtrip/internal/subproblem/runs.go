package subproblem

// appendRuns appends the placement in the steps, server by server.
func (s *Solver) appendRuns(runs []Run) []Run {
	o := s.object
	for index, h := range s.holders {
		open := false
		for at := h.first; at != none; at = s.steps[at].next {
			st, span := &s.steps[at], &o.Steps[at]
			kept := st.keep <= st.create
			switch {
			case !st.held:
			case open && kept:
				runs[len(runs)-1].Last = span.Last
			case st.previous == none && kept:
				runs = append(runs, Run{int32(o.Holders[index].Node), span.WaitFrom, span.Last})
			default:
				runs = append(runs, Run{int32(o.Holders[index].Node), span.First, span.Last})
			}
			open = st.held
		}
	}
	return runs
}

// adopt puts into the steps a placement that appendRuns made for the same object.
func (s *Solver) adopt(runs []Run) {
	o := s.object
	for index, h := range s.holders {
		node := int32(o.Holders[index].Node)
		for at := h.first; at != none; at = s.steps[at].next {
			last := o.Steps[at].Last
			for len(runs) > 0 && runs[0].Node == node && runs[0].Last < last {
				runs = runs[1:]
			}
			s.hold(&s.steps[at], len(runs) > 0 && runs[0].Node == node && runs[0].First <= last)
		}
		for len(runs) > 0 && runs[0].Node == node {
			runs = runs[1:]
		}
	}
}
