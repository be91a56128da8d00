//go:build (amd64 || arm64) && !purego

package preload

// Fetch starts to bring the addresses into the nearest cache, and returns without waiting.
//
//go:noescape
func Fetch(addresses []Address)
