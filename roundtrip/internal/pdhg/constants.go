package pdhg

import "math/bits"

// pool holds a block's constants. Nearly all are the same in every lane, and
// keeping each of those once keeps them in the cache.
type pool[T number] struct {
	vectors []vector[T]
	uniform map[T]int32
	mixed   map[vector[T]]int32
}

func (p *pool[T]) reset() {
	p.vectors, p.uniform, p.mixed = p.vectors[:0], map[T]int32{}, map[vector[T]]int32{}
}

// add returns the position of a vector that equals v in the lanes that matter.
func (p *pool[T]) add(v *vector[T], matters uint16) int32 {
	first := v[bits.TrailingZeros16(matters)%lanes]
	for lane, value := range v {
		if value != first && matters&(1<<lane) != 0 {
			return intern(p, p.mixed, *v, v)
		}
	}
	repeated := broadcast(first)
	return intern(p, p.uniform, first, &repeated)
}

func intern[T number, K comparable](p *pool[T], known map[K]int32, key K, v *vector[T]) int32 {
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
