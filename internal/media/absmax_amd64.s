//go:build !purego

#include "textflag.h"

// func absMaxAVX(lanes *[16]uint16, first *byte, stride, count int)
TEXT ·absMaxAVX(SB), NOSPLIT, $0-32
	MOVQ    lanes+0(FP), DI
	MOVQ    first+8(FP), SI
	MOVQ    stride+16(FP), DX
	MOVQ    count+24(FP), CX
	VMOVDQU (DI), Y0
	VMOVDQU Y0, Y2

pairs:
	CMPQ    CX, $2
	JLT     last
	VPABSW  (SI), Y1
	VPABSW  (SI)(DX*1), Y3
	VPMAXUW Y1, Y0, Y0
	VPMAXUW Y3, Y2, Y2
	LEAQ    (SI)(DX*2), SI
	SUBQ    $2, CX
	JMP     pairs

last:
	TESTQ   CX, CX
	JZ      end
	VPABSW  (SI), Y1
	VPMAXUW Y1, Y0, Y0

end:
	VPMAXUW Y2, Y0, Y0
	VMOVDQU Y0, (DI)
	VZEROUPPER
	RET
