//go:build !purego

package pdhg

import "golang.org/x/sys/cpu"

func fastKernels() kernels[float32] {
	if !cpu.X86.HasAVX2 {
		return portableKernels[float32]()
	}
	return kernels[float32]{step: stepAVX2, addProducts: addProductsAVX2}
}

//go:noescape
func stepAVX2(job *stepJob[float32])

//go:noescape
func addProductsAVX2(job *productJob[float32])
