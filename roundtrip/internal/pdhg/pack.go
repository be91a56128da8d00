package pdhg

import "slices"

// blockPacker packs one block at a time. Its scratch space is reused.
type blockPacker[T number] struct {
	*packer
	pool     pool[T]
	lineOf   []int32     // by slot; 0 if unused, else line + 1
	live     [2][]uint16 // by position: a bit for each live lane
	gathered []gatheredEntry[T]
	where    []int32 // by position on the other side; 0 or index in gathered + 1
	terms    []term
}

type gatheredEntry[T number] struct {
	position int32
	values   vector[T]
}

// term is an entry as both sides see it.
type term struct {
	position    [2]int32
	coefficient int32
}

func (p *blockPacker[T]) pack(objects []int) *block[T] {
	b := &block[T]{}
	p.pool.reset()
	p.terms = p.terms[:0]
	for which := range b.sides {
		p.assignLines(&b.sides[which], which, objects)
	}
	for which := range b.sides {
		for at := range b.sides[which].members {
			p.gatherTerms(which, int32(len(p.shared[which])+at), &b.sides[which].members[at])
		}
	}
	for which := range b.sides {
		p.arrangeEntries(&b.sides[which], which)
		p.describeLines(&b.sides[which], which)
	}
	p.finish(b)
	return b
}

func (p *blockPacker[T]) finish(b *block[T]) {
	b.constants = slices.Clone(p.pool.vectors)
	b.absolute = slices.Clone(b.constants)
	for at := range b.absolute {
		for lane, value := range b.absolute[at] {
			b.absolute[at][lane] = max(value, -value)
		}
	}
	for which := range b.sides {
		s := &b.sides[which]
		for _, array := range []*[]vector[T]{&s.value, &s.anchor, &s.point, &s.weight, &s.step} {
			*array = make([]vector[T], len(s.members))
		}
	}
}

func (p *blockPacker[T]) assignLines(s *side[T], which int, objects []int) {
	if p.lineOf == nil {
		p.lineOf = make([]int32, p.slots)
	}
	var used []int32
	for _, k := range objects {
		for _, member := range p.byObject[which][k] {
			if slot := p.places[which][member].slot; p.lineOf[slot] == 0 {
				p.lineOf[slot] = 1
				used = append(used, slot)
			}
		}
	}
	slices.Sort(used)
	s.members = deadLines(len(used))
	for at, slot := range used {
		p.lineOf[slot] = int32(at) + 1
	}

	shared := len(p.shared[which])
	live := append(p.live[which][:0], make([]uint16, shared+len(used))...)
	for at := range shared {
		live[at] = 1<<lanes - 1
	}
	for lane, k := range objects {
		for _, member := range p.byObject[which][k] {
			at := p.lineOf[p.places[which][member].slot] - 1
			s.members[at][lane] = member
			p.position[which][member] = int32(shared) + at
			live[int32(shared)+at] |= 1 << lane
		}
	}
	p.live[which] = live
	for _, slot := range used {
		p.lineOf[slot] = 0
	}
}

func deadLines(count int) [][lanes]int32 {
	members := make([][lanes]int32, count)
	for at := range members {
		for lane := range lanes {
			members[at][lane] = dead
		}
	}
	return members
}

// gatherTerms merges the lanes of one line. A row brings all its terms; a
// column adds only those in shared rows, which no block has a line for.
func (p *blockPacker[T]) gatherTerms(which int, position int32, members *[lanes]int32) {
	other := 1 - which
	if len(p.where) < len(p.live[other]) {
		p.where = make([]int32, len(p.live[other]))
	}
	p.gathered = p.gathered[:0]
	for lane, member := range members {
		if member == dead {
			continue
		}
		partners, values := p.matrices[which].Line(int(member))
		for e, partner := range partners {
			if which == rows && p.slacks.isSlack[partner] || which == columns && p.places[rows][partner].object != sharedObject {
				continue
			}
			at := p.position[other][partner]
			if p.where[at] == 0 {
				p.gathered = append(p.gathered, gatheredEntry[T]{position: at})
				p.where[at] = int32(len(p.gathered))
			}
			g := &p.gathered[p.where[at]-1]
			g.values[lane] = T(values[e])
		}
	}
	for at := range p.gathered {
		g := &p.gathered[at]
		p.where[g.position] = 0
		t := term{coefficient: p.pool.add(&g.values, p.live[which][position]&p.live[other][g.position])}
		t.position[which], t.position[other] = position, g.position
		p.terms = append(p.terms, t)
	}
}

// arrangeEntries sorts the terms by their position on one side.
func (p *blockPacker[T]) arrangeEntries(s *side[T], which int) {
	shared := len(p.shared[which])
	next := make([]int32, len(p.live[which])+1)
	for _, t := range p.terms {
		next[t.position[which]+1]++
	}
	s.lines = make([]line, len(s.members))
	for at := range p.live[which] {
		count := next[at+1]
		if at >= shared {
			s.lines[at-shared] = line{entries: count, target: int32(at - shared)}
		} else if count > 0 {
			s.feeds.lines = append(s.feeds.lines, line{entries: count, target: int32(at)})
		}
		next[at+1] += next[at]
	}
	entries := make([]entry, len(p.terms))
	s.feeds.entries, s.entries = entries[:next[shared]], entries[next[shared]:]
	for _, t := range p.terms {
		entries[next[t.position[which]]] = entry{source: t.position[1-which], coefficient: t.coefficient}
		next[t.position[which]]++
	}
}

// describeLines gives each line its cost or right-hand side, and its box.
func (p *blockPacker[T]) describeLines(s *side[T], which int) {
	m := p.model
	for at := range s.lines {
		var offset, low, high vector[T]
		var live, matters uint16
		for lane, member := range s.members[at] {
			if member == dead {
				continue
			}
			live |= 1 << lane
			if which == columns {
				offset[lane], low[lane], high[lane] = T(m.Cost[member]), T(m.Lower[member]), T(m.Upper[member])
			} else {
				lowest, highest := p.slacks.dualBox(m, int(member))
				offset[lane], low[lane], high[lane] = T(m.RHS[member]), T(lowest), T(highest)
			}
			if low[lane] > 0 || high[lane] < 0 {
				matters = 1<<lanes - 1 // such a box would move a dead lane off 0
			}
		}
		l := &s.lines[at]
		l.offset, l.low, l.high = p.pool.add(&offset, live), p.pool.add(&low, live|matters), p.pool.add(&high, live|matters)
	}
}

// packShared puts the shared members side by side in the lanes of one block.
// Each line's only entry reads the totals that the other blocks feed.
func (p *blockPacker[T]) packShared() *block[T] {
	b := &block[T]{}
	p.pool.reset()
	one := p.pool.add(&vector[T]{1}, 1)
	for which, shared := range p.shared {
		s := &b.sides[which]
		s.members = deadLines((len(shared) + lanes - 1) / lanes)
		for at, member := range shared {
			s.members[at/lanes][at%lanes] = member
		}
		for at := range int32(len(s.members)) {
			s.lines = append(s.lines, line{entries: 1, target: at})
			s.entries = append(s.entries, entry{source: at, coefficient: one})
		}
		p.describeLines(s, which)
	}
	// Branching changes the shared columns' boxes, so each gets its own.
	for at := range b.sides[columns].lines {
		l := &b.sides[columns].lines[at]
		l.low, l.high = int32(len(p.pool.vectors)), int32(len(p.pool.vectors))+1
		p.pool.vectors = append(p.pool.vectors, vector[T]{}, vector[T]{})
	}
	p.finish(b)
	return b
}
