package pdhg

import "math/bits"

// laneMask has a bit for each lane.
type laneMask uint16

const allLanes laneMask = 1<<lanes - 1

// constantTable holds a block's constants. Nearly all are the same in every lane, and
// keeping each of those once keeps them in the cache.
type constantTable[T number] struct {
	vectors []vector[T]
	uniform map[T]int32
	mixed   map[vector[T]]int32
}

func (p *constantTable[T]) reset() {
	p.vectors, p.uniform, p.mixed = p.vectors[:0], map[T]int32{}, map[vector[T]]int32{}
}

// add returns the position of a vector that equals v in the lanes that matter.
func (p *constantTable[T]) add(v *vector[T], matters laneMask) int32 {
	first := v[bits.TrailingZeros16(uint16(matters))%lanes]
	for lane, value := range v {
		if value != first && matters&(1<<lane) != 0 {
			return intern(p, p.mixed, *v, v)
		}
	}
	repeated := broadcast(first)
	return intern(p, p.uniform, first, &repeated)
}

// addVariable returns the position of a vector that nothing else will share.
func (p *constantTable[T]) addVariable() int32 {
	p.vectors = append(p.vectors, vector[T]{})
	return int32(len(p.vectors) - 1)
}

func intern[T number, K comparable](p *constantTable[T], known map[K]int32, key K, v *vector[T]) int32 {
	at, found := known[key]
	if !found {
		at = int32(len(p.vectors))
		known[key], p.vectors = at, append(p.vectors, *v)
	}
	return at
}

func broadcast[T number](x T) vector[T] {
	return vector[T]{x, x, x, x, x, x, x, x, x, x, x, x, x, x, x, x}
}
