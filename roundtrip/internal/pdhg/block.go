package pdhg

import "slices"

// The two sides of a linear program. Most of the solver treats them alike.
const (
	columns = 0
	rows    = 1
)

const dead = -1 // a lane with no row or column in it

// block is the part of the model that belongs to up to 16 objects. A row or
// column that any of them has gets a line; the lanes of the others are dead.
//
// Entries find their source in a scratch array that holds the other side's
// shared members, each repeated across the lanes, and then its lines.
type block[T number] struct {
	constants []vector[T]
	absolute  []vector[T] // the constants' magnitudes
	sides     [2]side[T]
}

// side is the rows or the columns of a block, with their part of the iterate.
type side[T number] struct {
	matrix
	// feeds are this block's terms in the side's shared members.
	feeds   matrix
	members [][lanes]int32 // the model's row or column in each lane

	value, anchor []vector[T]
	point         []vector[T] // the projection that was last recorded
	weight, step  []vector[T]
	leastWeight   vector[T]
}

// allocate copies the constants, and makes room for the iterate.
func (b *block[T]) allocate(constants []vector[T]) {
	b.constants, b.absolute = slices.Clone(constants), slices.Clone(constants)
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

func (b *block[T]) lineCount() int { return len(b.sides[columns].lines) + len(b.sides[rows].lines) }

func (b *block[T]) eachMember(which int, visit func(s *side[T], at, lane int)) {
	s := &b.sides[which]
	for at := range s.members {
		for lane, member := range &s.members[at] {
			if member != dead {
				visit(s, at, lane)
			}
		}
	}
}

// shareMatrices lets neighbouring blocks of the same shape use one copy of it,
// which then stays in the cache.
func shareMatrices[T number](blocks []*block[T]) {
	for at := 1; at < len(blocks); at++ {
		for which := range blocks[at].sides {
			own, other := &blocks[at].sides[which], &blocks[at-1].sides[which]
			if own.matrix.equal(other.matrix) && own.feeds.equal(other.feeds) {
				own.matrix, own.feeds = other.matrix, other.feeds
			}
		}
	}
}

func (m matrix) equal(other matrix) bool {
	return slices.Equal(m.lines, other.lines) && slices.Equal(m.entries, other.entries)
}
