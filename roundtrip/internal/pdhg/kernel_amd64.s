//go:build !purego

#include "textflag.h"

// These follow stepPortable and addProductsPortable operation for operation.
// A vector is 64 bytes: two registers of eight lanes.

// Offsets in stepJob and productJob.
#define LINES      0
#define LINE_COUNT 8
#define ENTRIES    24
#define CONSTANTS  48
#define SOURCE     72
#define SUMS       96
#define VALUE      96
#define ANCHOR     120
#define STEP       144
#define PROJECTED  168
#define REFLECTED  192
#define PULL       216

// Offsets in line.
#define TARGET     4
#define OFFSET     8
#define LOW        12
#define HIGH       16
#define LINE_SIZE  20

// POSITION loads a vector's position and turns it into a byte offset.
#define POSITION(from, to) \
	MOVL from, to; \
	SHLQ $6, to

// ADD_ENTRY adds the product of the entry at DI to Y0 and Y1, and moves on.
// R8 holds the constants and R9 the source.
#define ADD_ENTRY \
	POSITION((DI), AX);            \
	POSITION(4(DI), BX);           \
	VMOVUPS (R9)(AX*1), Y2;        \
	VMOVUPS 32(R9)(AX*1), Y3;      \
	VMULPS  (R8)(BX*1), Y2, Y2;    \
	VMULPS  32(R8)(BX*1), Y3, Y3;  \
	VADDPS  Y2, Y0, Y0;            \
	VADDPS  Y3, Y1, Y1;            \
	ADDQ    $8, DI

// STEP_HALF steps eight lanes. AX, BX and CX locate the offset and the box;
// R10 to R14 locate the line in each array. Y14 is 1 − pull and Y13 is pull.
#define STEP_HALF(half, sum) \
	VMOVUPS half(R10), Y2;            \
	VSUBPS  half(R8)(AX*1), sum, sum; \
	VMULPS  half(R12), sum, sum;      \
	VADDPS  Y2, sum, sum;             \
	VMAXPS  half(R8)(BX*1), sum, sum; \
	VMINPS  half(R8)(CX*1), sum, sum; \
	VMOVUPS sum, half(R13);           \
	VADDPS  sum, sum, sum;            \
	VSUBPS  Y2, sum, sum;             \
	VMOVUPS sum, half(R14);           \
	VMULPS  Y14, sum, sum;            \
	VMULPS  half(R11), Y13, Y2;       \
	VADDPS  Y2, sum, sum;             \
	VMOVUPS sum, half(R10)

// func stepAVX2(job *stepJob[float32])
TEXT ·stepAVX2(SB), NOSPLIT, $0-8
	MOVQ job+0(FP), AX
	MOVQ LINES(AX), SI
	MOVQ LINE_COUNT(AX), DX
	MOVQ ENTRIES(AX), DI
	MOVQ CONSTANTS(AX), R8
	MOVQ SOURCE(AX), R9
	MOVQ VALUE(AX), R10
	MOVQ ANCHOR(AX), R11
	MOVQ STEP(AX), R12
	MOVQ PROJECTED(AX), R13
	MOVQ REFLECTED(AX), R14

	VBROADCASTSS PULL(AX), Y13
	MOVL         $0x3f800000, BX // 1.0
	VMOVD        BX, X14
	VBROADCASTSS X14, Y14
	VSUBPS       Y13, Y14, Y14
	TESTQ        DX, DX
	JZ           done

line:
	VXORPS Y0, Y0, Y0
	VXORPS Y1, Y1, Y1
	MOVL   (SI), CX
	TESTL  CX, CX
	JZ     update

entry:
	ADD_ENTRY
	DECL CX
	JNZ  entry

update:
	// On a large model these four streams come from memory.
	PREFETCHT0 1024(R10)
	PREFETCHT0 1024(R11)
	PREFETCHT0 1024(R12)
	PREFETCHT0 512(DI)
	POSITION(OFFSET(SI), AX)
	POSITION(LOW(SI), BX)
	POSITION(HIGH(SI), CX)
	STEP_HALF(0, Y0)
	STEP_HALF(32, Y1)
	ADDQ $64, R10
	ADDQ $64, R11
	ADDQ $64, R12
	ADDQ $64, R13
	ADDQ $64, R14
	ADDQ $LINE_SIZE, SI
	DECQ DX
	JNZ  line

done:
	VZEROUPPER
	RET

// func addProductsAVX2(job *productJob[float32])
TEXT ·addProductsAVX2(SB), NOSPLIT, $0-8
	MOVQ  job+0(FP), AX
	MOVQ  LINES(AX), SI
	MOVQ  LINE_COUNT(AX), DX
	MOVQ  ENTRIES(AX), DI
	MOVQ  CONSTANTS(AX), R8
	MOVQ  SOURCE(AX), R9
	MOVQ  SUMS(AX), R10
	TESTQ DX, DX
	JZ    done

line:
	POSITION(TARGET(SI), R11)
	VMOVUPS (R10)(R11*1), Y0
	VMOVUPS 32(R10)(R11*1), Y1
	MOVL    (SI), CX
	TESTL   CX, CX
	JZ      store

entry:
	ADD_ENTRY
	DECL CX
	JNZ  entry

store:
	VMOVUPS Y0, (R10)(R11*1)
	VMOVUPS Y1, 32(R10)(R11*1)
	ADDQ    $LINE_SIZE, SI
	DECQ    DX
	JNZ     line

done:
	VZEROUPPER
	RET
