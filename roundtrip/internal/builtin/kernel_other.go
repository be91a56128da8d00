//go:build !amd64 || purego

package builtin

func fastKernels() kernels[float32] { return portableKernels[float32]() }
