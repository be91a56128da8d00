//go:build !amd64 || purego

package pdhg

func fastKernels() kernels[float32] { return portableKernels[float32]() }
