//go:build !purego

#include "textflag.h"

// These give what advancePortable and chargePortable give, four sets at a time.

// STEP takes four pairs over the step: Y0 has the sets without the bit, and Y1 those with it.
// Y14 is keep and Y15 is create. It leaves the halves of the trace's byte in Y4 and Y5.
#define STEP \
	VCMPPD $1, Y0, Y1, Y4; \
	VMINPD Y0, Y1, Y0;     \
	VADDPD Y14, Y1, Y2;    \
	VADDPD Y15, Y0, Y3;    \
	VCMPPD $1, Y3, Y2, Y5; \
	VMINPD Y3, Y2, Y1;     \
	VORPD  Y4, Y5, Y5

// TRACE writes that byte at DI, and moves on.
#define TRACE \
	VMOVMSKPD Y4, AX;   \
	VMOVMSKPD Y5, DX;   \
	SHLL      $4, DX;   \
	ORL       DX, AX;   \
	MOVB      AX, (DI); \
	INCQ      DI

// func advanceAVX2(costs *float64, length, bit int, keep, create float64, out *uint8)
TEXT ·advanceAVX2(SB), NOSPLIT, $0-48
	MOVQ         costs+0(FP), SI
	MOVQ         length+8(FP), CX
	MOVQ         bit+16(FP), BX
	VBROADCASTSD keep+24(FP), Y14
	VBROADCASTSD create+32(FP), Y15
	MOVQ         out+40(FP), DI
	XORQ         R8, R8                // the first of the four sets without the bit
	CMPQ         BX, $2
	JLT          neighbours
	JEQ          halves
	LEAQ         (SI)(BX*8), R9
	MOVQ         BX, R10
	NOTQ         R10

	// With a bit of 4 or more, the two of a pair lie in different vectors.
vectors:
	VMOVUPD (SI)(R8*8), Y0
	VMOVUPD (R9)(R8*8), Y1
	STEP
	VMOVUPD Y0, (SI)(R8*8)
	VMOVUPD Y1, (R9)(R8*8)
	TRACE
	LEAQ    4(R8)(BX*1), R8
	ANDQ    R10, R8
	CMPQ    R8, CX
	JLT     vectors
	VZEROUPPER
	RET

halves:
	VMOVUPD    (SI)(R8*8), Y6
	VMOVUPD    32(SI)(R8*8), Y7
	VPERM2F128 $0x20, Y7, Y6, Y0
	VPERM2F128 $0x31, Y7, Y6, Y1
	STEP
	VPERM2F128 $0x20, Y1, Y0, Y6
	VPERM2F128 $0x31, Y1, Y0, Y7
	VMOVUPD    Y6, (SI)(R8*8)
	VMOVUPD    Y7, 32(SI)(R8*8)
	TRACE
	ADDQ       $8, R8
	CMPQ       R8, CX
	JLT        halves
	VZEROUPPER
	RET

	// Unpacking gives the pairs in the order 0, 2, 1, 3, which the trace must undo.
neighbours:
	VMOVUPD   (SI)(R8*8), Y6
	VMOVUPD   32(SI)(R8*8), Y7
	VUNPCKLPD Y7, Y6, Y0
	VUNPCKHPD Y7, Y6, Y1
	STEP
	VUNPCKLPD Y1, Y0, Y6
	VUNPCKHPD Y1, Y0, Y7
	VMOVUPD   Y6, (SI)(R8*8)
	VMOVUPD   Y7, 32(SI)(R8*8)
	VPERMPD   $0xd8, Y4, Y4
	VPERMPD   $0xd8, Y5, Y5
	TRACE
	ADDQ      $8, R8
	CMPQ      R8, CX
	JLT       neighbours
	VZEROUPPER
	RET

// lanes has the two low bits of each set in a vector.
DATA  lanes<>+0(SB)/8, $0
DATA  lanes<>+8(SB)/8, $1
DATA  lanes<>+16(SB)/8, $2
DATA  lanes<>+24(SB)/8, $3
GLOBL lanes<>(SB), RODATA|NOPTR, $32

// func chargeAVX2(costs *float64, others int, loss float64)
TEXT ·chargeAVX2(SB), NOSPLIT, $0-24
	MOVQ         costs+0(FP), SI
	MOVQ         others+8(FP), BX
	VBROADCASTSD loss+16(FP), Y0

	// A lane with a bit beyond others gets 0 in place of the loss.
	VPBROADCASTQ others+8(FP), Y1
	VPANDN       lanes<>(SB), Y1, Y1
	VPXOR        Y2, Y2, Y2
	VPCMPEQQ     Y2, Y1, Y1
	VANDPD       Y1, Y0, Y0
	ANDQ         $-4, BX
	XORQ         R8, R8

subsets:
	VADDPD  (SI)(R8*8), Y0, Y1
	VMOVUPD Y1, (SI)(R8*8)
	SUBQ    BX, R8
	ANDQ    BX, R8
	JNE     subsets
	VZEROUPPER
	RET
