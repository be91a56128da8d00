//go:build !(amd64 || arm64) || purego

package preload

// Fetch does nothing here.
func Fetch([]Address) {}
