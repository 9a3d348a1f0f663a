//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// These are block.go's passes and mq.decode, step for step, without a branch in the decoder.
//
//	DI decoder   R8 interval   R9 code   R10 spare   R11 todo   R12 near
//	R13 bit      SI the sample's index   R14 successors
//	AX, BX, CX, DX and R15 are scratch.

#define LOAD \
	MOVQ d+0(FP), DI \
	MOVQ mq_interval(DI), R8 \
	MOVQ mq_code(DI), R9 \
	MOVQ mq_spare(DI), R10 \
	MOVQ blockDecoder_todo(DI), R11 \
	MOVQ blockDecoder_near(DI), R12 \
	LEAQ ·successors(SB), R14

#define SAVE \
	MOVQ R8, mq_interval(DI) \
	MOVQ R9, mq_code(DI) \
	MOVQ R10, mq_spare(DI)

// DECODE takes a context in BX, and gives the symbol in AX.
#define DECODE(done) \
	MOVQ    mq_contexts(DI)(BX*8), AX \
	MOVQ    AX, CX \
	ANDQ    $-256, CX \
	SUBQ    CX, R8 \
	CMPQ    R8, CX \
	SBBL    DX, DX \
	MOVQ    R9, R15 \
	SUBQ    CX, R15 \
	CMOVQCC R15, R9 \
	CMOVQCS CX, R8 \
	ADCL    $0, DX \
	ANDL    $1, DX \
	LZCNTQ  R8, CX \
	MOVBLZX AX, R15 \
	ADDL    DX, R15 \
	TESTQ   R8, R8 \
	MOVQ    (R14)(R15*8), R15 \
	CMOVQMI AX, R15 \
	MOVQ    R15, mq_contexts(DI)(BX*8) \
	SHLXQ   CX, R8, R8 \
	SHLXQ   CX, R9, R9 \
	SHRL    $1, AX \
	XORL    DX, AX \
	SUBQ    CX, R10 \
	CMPQ    R10, $16 \
	JGE     done \
	MOVQ    mq_next(DI), DX \
	MOVQ    mq_words(DI), R15 \
	MOVL    (R15)(DX*4), R15 \
	CMPQ    DX, mq_last(DI) \
	ADCQ    $0, DX \
	MOVQ    DX, mq_next(DI) \
	MOVL    $16, CX \
	SUBL    R10, CX \
	SHLXQ   CX, R15, R15 \
	ORQ     R15, R9 \
	ADDQ    $32, R10 \
done: \
	ANDL    $1, AX

#define LOCATE \
	LEAQ    ·offsets(SB), SI \
	MOVBLZX (SI)(R13*1), SI \
	ADDQ    blockDecoder_origin(DI), SI

// PASSED takes the bit and all before it out of todo.
#define PASSED \
	MOVQ  $-2, AX \
	SHLXQ R13, AX, AX \
	ANDQ  AX, R11

#define FLAG(rows, columns) (blockDecoder_flags+2*(rows*const_flagStride+columns))(DI)(SI*2)

#define CONTEXT \
	MOVBLZX FLAG(0, 0), BX \
	MOVQ    blockDecoder_contextOf(DI), AX \
	MOVBLZX (AX)(BX*1), BX

#define SIGNIFY(done) \
	MOVWLZX FLAG(0, 0), BX \
	MOVL    $0xF0F, AX \
	PEXTL   AX, BX, BX \
	LEAQ    ·signContexts(SB), AX \
	MOVBLZX (AX)(BX*1), BX \
	MOVL    BX, flip-8(SP) \
	SHRL    $1, BX \
	DECODE(done) \
	XORL    flip-8(SP), AX \
	ANDL    $1, AX \
	RORXL   $1, AX, CX \
	ORL     blockDecoder_one(DI), CX \
	ORL     blockDecoder_half(DI), CX \
	MOVL    CX, blockDecoder_values(DI)(SI*4) \
	SHLL    $const_negativeShift, AX \
	ORL     $1, AX \
	ORW     AX, FLAG(1, 0) \
	ADDL    AX, AX \
	ORW     AX, FLAG(-1, 0) \
	ADDL    AX, AX \
	ORW     AX, FLAG(0, 1) \
	ADDL    AX, AX \
	ORW     AX, FLAG(0, -1) \
	ORW     $const_flagNW, FLAG(1, 1) \
	ORW     $const_flagNE, FLAG(1, -1) \
	ORW     $const_flagSW, FLAG(-1, 1) \
	MOVL    $const_flagSE, AX \
	ORW     AX, FLAG(-1, -1) \
	XORL    AX, AX \
	BTSQ    R13, AX \
	ORQ     AX, blockDecoder_significant(DI) \
	LEAQ    ·neighbours(SB), AX \
	ORQ     (AX)(R13*8), R12

// func propagateBMI(d *blockDecoder)
TEXT ·propagateBMI(SB), NOSPLIT, $8-8
	LOAD
	MOVQ $0, blockDecoder_visited(DI)

next:
	MOVQ   R11, AX
	ANDQ   R12, AX
	JZ     end
	TZCNTQ AX, R13
	BLSIQ  AX, AX
	ORQ    AX, blockDecoder_visited(DI)
	PASSED
	LOCATE
	CONTEXT
	DECODE(tested)
	JZ     next
	SIGNIFY(signed)
	JMP    next

end:
	SAVE
	RET

// func refineBMI(d *blockDecoder)
TEXT ·refineBMI(SB), NOSPLIT, $0-8
	LOAD
	MOVQ blockDecoder_refined(DI), R12

next:
	TZCNTQ  R11, R13
	LOCATE
	MOVL    $(const_contextRefine+1), BX
	CMPB    FLAG(0, 0), $1
	SBBL    $0, BX
	MOVL    $(const_contextRefine+2), AX
	BTQ     R13, R12
	CMOVLCS AX, BX
	DECODE(decoded)
	IMULL   blockDecoder_one(DI), AX
	SUBL    blockDecoder_half(DI), AX
	ADDL    AX, blockDecoder_values(DI)(SI*4)
	BLSRQ   R11, R11
	JNZ     next
	SAVE
	RET

// func cleanUpBMI(d *blockDecoder)
TEXT ·cleanUpBMI(SB), NOSPLIT, $8-8
	LOAD

next:
	TZCNTQ R11, R13
	JCS    end
	ANDNQ  R11, R12, AX
	SHRXQ  R13, AX, AX
	NOTL   AX
	ANDL   $15, AX
	MOVL   R13, BX
	ANDL   $3, BX
	ORL    BX, AX
	JZ     column
	BLSRQ  R11, R11
	LOCATE
	CONTEXT
	DECODE(tested)
	JZ     next

significant:
	SIGNIFY(signed)
	JMP next

column:
	MOVL $const_contextRun, BX
	DECODE(ran)
	JNZ  broken
	ADDL $3, R13
	PASSED
	JMP  next

broken:
	MOVL $const_contextUniform, BX
	DECODE(high)
	LEAL (R13)(AX*2), R13
	DECODE(low)
	ADDL AX, R13
	PASSED
	LOCATE
	JMP  significant

end:
	SAVE
	RET

// func liftEights(to, a, b *float32, count int, weight float32)
TEXT ·liftEights(SB), NOSPLIT, $0-36
	MOVQ         to+0(FP), DI
	MOVQ         a+8(FP), SI
	MOVQ         b+16(FP), DX
	MOVQ         count+24(FP), CX
	VBROADCASTSS weight+32(FP), Y1
	XORL         AX, AX

next:
	VMOVUPS (SI)(AX*4), Y0
	VADDPS  (DX)(AX*4), Y0, Y0
	VMULPS  Y1, Y0, Y0
	VADDPS  (DI)(AX*4), Y0, Y0
	VMOVUPS Y0, (DI)(AX*4)
	ADDQ    $8, AX
	CMPQ    AX, CX
	JLT     next
	VZEROUPPER
	RET

// func interleaveEights(to, low, high *float32, count int)
TEXT ·interleaveEights(SB), NOSPLIT, $0-32
	MOVQ to+0(FP), DI
	MOVQ low+8(FP), SI
	MOVQ high+16(FP), DX
	MOVQ count+24(FP), CX
	XORL AX, AX

next:
	VMOVUPS    (SI)(AX*4), Y0
	VMOVUPS    (DX)(AX*4), Y1
	VUNPCKLPS  Y1, Y0, Y2
	VUNPCKHPS  Y1, Y0, Y3
	VPERM2F128 $0x20, Y3, Y2, Y0
	VPERM2F128 $0x31, Y3, Y2, Y1
	VMOVUPS    Y0, (DI)(AX*8)
	VMOVUPS    Y1, 32(DI)(AX*8)
	ADDQ       $8, AX
	CMPQ       AX, CX
	JLT        next
	VZEROUPPER
	RET
