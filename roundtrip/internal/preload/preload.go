// Package preload asks the processor to fetch memory that will soon be needed, while it goes on
// with other work. A replay would otherwise spend most of its time waiting for one record after
// another. It is only a hint: nothing is read, so no result depends on it.
package preload

import "unsafe"

// An Address is never dereferenced, so one that is stale or out of range does no harm.
type Address uintptr

// An Array says where a slice's records lie.
type Array struct{ base, stride uintptr }

// Of describes a slice in which each record is so many elements.
func Of[T any](records []T, elements int) Array {
	var element T
	return Array{uintptr(unsafe.Pointer(unsafe.SliceData(records))), unsafe.Sizeof(element) * uintptr(elements)}
}

// At returns the address of a record.
func (a Array) At(record int) Address { return Address(a.base + uintptr(record)*a.stride) }
