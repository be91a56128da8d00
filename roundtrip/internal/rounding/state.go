package rounding

import (
	"slices"
)

// state is a placement with everything that follows from it kept up to date.
type state struct {
	*problem
	held    []bool    // by pair × Intervals + interval
	nearest []nearest // by cell
	earned  []float64 // by goal row
	load    []float64 // by slot
	copies  []int     // by node: the (interval, object) cells that it holds
	direct  float64   // the cost but for penalties and reserves

	// The search minimises energy: the direct cost, and springs that pull the
	// rows and slots towards their needs and limits. Only its changes mean anything.
	energy      float64
	goalSprings []spring
	slotSprings []spring
	limits      []float64 // by reserve

	work int // cells and intervals looked at, which is the search's clock
}

// nearest holds the ranks of the two nearest sources that have the object.
type nearest struct{ first, second uint16 }

func newState(p *problem) *state {
	return &state{
		problem:     p,
		held:        make([]bool, len(p.pairs)*p.Intervals),
		nearest:     make([]nearest, len(p.cells)),
		earned:      make([]float64, len(p.goals)),
		load:        make([]float64, p.slots),
		copies:      make([]int, len(p.Nodes)),
		goalSprings: make([]spring, len(p.goals)),
		slotSprings: make([]spring, p.slots),
		limits:      make([]float64, len(p.reserves)),
	}
}

// empty removes every copy, and with them any rounding errors in the sums.
func (s *state) empty() {
	clear(s.held)
	clear(s.earned)
	clear(s.load)
	clear(s.copies)
	s.direct, s.energy = 0, 0
	for _, r := range s.runs {
		last, reads := uint16(len(r.holders)), 0.0
		for at := r.first; at < r.end; at++ {
			s.nearest[at] = nearest{last, last}
			reads += s.cells[at].reads
		}
		for _, t := range r.terms {
			s.earned[t.row] += reads * t.credit[last]
		}
	}
	s.work += len(s.cells) + len(s.held)/8
}

func (s *state) schedule(pair int) []bool {
	return s.held[pair*s.Intervals : (pair+1)*s.Intervals]
}

func (s *state) shortfall(row int) float64 { return s.goals[row].need - s.earned[row] }

// price returns what one more unit of credit is worth in a row.
func (s *state) price(row int) float64 {
	if row == penaltyRow {
		return 1
	}
	return s.goalSprings[row].force(s.shortfall(row))
}

func (s *state) earn(row int, credit float64) {
	if row == penaltyRow {
		s.energy -= credit
	} else {
		shortfall := s.shortfall(row)
		s.energy += s.goalSprings[row].stretch(shortfall, shortfall-credit)
	}
	s.earned[row] += credit
}

// set gives a pair a schedule that the class allows.
func (s *state) set(index int, schedule []bool) {
	pr, old := &s.pairs[index], s.schedule(index)
	if slices.Equal(old, schedule) {
		return
	}
	change := pr.cost(schedule) - pr.cost(old)
	for _, sv := range pr.services {
		s.reroute(sv, old, schedule)
	}
	wasOpen := s.copies[pr.node] > 0
	for i, held := range schedule {
		if held == old[i] {
			continue
		}
		sign := 1
		if !held {
			sign = -1
		}
		old[i] = held
		s.copies[pr.node] += sign
		for _, c := range pr.claims {
			slot, added := c.firstSlot+i, float64(sign)*c.load
			excess := s.load[slot] - s.limits[c.reserve]
			s.energy += s.slotSprings[slot].stretch(excess, excess+added)
			s.load[slot] += added
		}
	}
	if isOpen := s.copies[pr.node] > 0; isOpen && !wasOpen {
		change += s.Nodes[pr.node].Open
	} else if wasOpen && !isOpen {
		change -= s.Nodes[pr.node].Open
	}
	s.direct += change
	s.energy += change
	s.work += 2 * len(schedule)
}

// reroute updates one run's reads for a change in one source's schedule.
func (s *state) reroute(sv service, old, schedule []bool) {
	r := &s.runs[sv.run]
	for at := r.first; at < r.end; at++ {
		c, near := s.cells[at], &s.nearest[at]
		held := schedule[c.interval]
		if held == old[c.interval] || sv.rank > near.second {
			continue
		}
		was := near.first
		switch {
		case held && sv.rank < near.first:
			*near = nearest{sv.rank, near.first}
		case held:
			near.second = sv.rank
		default:
			if sv.rank == near.first {
				near.first = near.second
			}
			near.second = s.nextHolder(r, near.second, int(c.interval))
		}
		if near.first != was {
			for _, t := range r.terms {
				if credit := t.credit[near.first] - t.credit[was]; credit != 0 {
					s.earn(t.row, c.reads*credit)
				}
			}
		}
	}
	s.work += r.end - r.first + 2
}

func (s *state) nextHolder(r *run, after uint16, interval int) uint16 {
	for rank := int(after) + 1; rank < len(r.holders); rank++ {
		if pair := r.holders[rank]; pair != none && s.held[int(pair)*s.Intervals+interval] {
			return uint16(rank)
		}
	}
	return uint16(len(r.holders))
}

// addGains adds, for each interval, what one term of a run earns from the
// service's copy beyond what it would earn without, times a price.
func (s *state) addGains(gains []float64, sv service, t term, price float64) {
	r := &s.runs[sv.run]
	own, nearests := t.credit[sv.rank], s.nearest[r.first:r.end]
	for at, c := range s.cells[r.first:r.end] {
		other := nearests[at].first
		if other == sv.rank {
			other = nearests[at].second
		}
		if other > sv.rank {
			gains[c.interval] += price * c.reads * (own - t.credit[other])
		}
	}
	s.work += r.end - r.first + 2
}

func (s *state) peaks() []float64 {
	peaks := make([]float64, len(s.reserves))
	for at, r := range s.reserves {
		peaks[at] = max(0, slices.Max(s.load[r.first:r.end]))
	}
	return peaks
}

// total returns the placement's true cost.
func (s *state) total() float64 {
	return s.direct - s.earned[penaltyRow] + s.reserveCost(s.peaks())
}

func (s *state) meetsGoals() bool {
	for row := range s.goals {
		if s.shortfall(row) > 0 {
			return false
		}
	}
	return true
}

// valid reports whether the placement belongs to the class and meets the goals.
func (s *state) valid() bool {
	if s.class.Strict {
		for at := range s.reserves {
			r := &s.reserves[at]
			if loads := s.load[r.first:r.end]; r.exceeds(slices.Max(loads), slices.Min(loads)) {
				return false
			}
		}
	}
	return s.meetsGoals()
}
