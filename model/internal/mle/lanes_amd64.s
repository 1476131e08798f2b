#include "textflag.h"
#include "go_asm.h"

// The sums of likelihood.go for a quarter of the window in each of four lanes, in passes that keep both FMA units busy.
// O, A, B and G are the derivatives of a day's h in ω, α, β and γ. SI is the day, DX what is kept of it, and R8 the bytes of a column.
//
// Each pass is a macro whose arguments, KEEP or DROP for three operands and for two, are applied to the instructions that only γ needs.
#define KEEP(instruction, a, b, c) instruction a, b, c
#define DROP(instruction, a, b, c)
#define KEEP2(instruction, a, b) instruction a, b
#define DROP2(instruction, a, b)

#define CLEAR(a, b) VXORPD a, a, a; VXORPD b, b, b
#define LOAD(field, index, register) VMOVUPD (field+32*index)(DI), register
#define STORE(register, field, index) VMOVUPD register, (field+32*index)(DI)

#define CONSTANT(name, value) DATA name<>(SB)/8, $value; GLOBL name<>(SB), RODATA|NOPTR, $8

CONSTANT(one, 1.0)
CONSTANT(rootTwo, 1.4142135623730951)
CONSTANT(lnTwo, 0.6931471805599453)
CONSTANT(half, 0.5)
CONSTANT(magic, 0x4338000000000000) // 1.5·2⁵²: adding an integer to its bits adds that integer to its value

// 2/k for odd k, the coefficients of ln((1+z)/(1-z)) = 2z + 2z³/3 + …
DATA series<>+0(SB)/8, $2.0
DATA series<>+8(SB)/8, $0.6666666666666666
DATA series<>+16(SB)/8, $0.4
DATA series<>+24(SB)/8, $0.2857142857142857
DATA series<>+32(SB)/8, $0.2222222222222222
DATA series<>+40(SB)/8, $0.18181818181818182
DATA series<>+48(SB)/8, $0.15384615384615385
DATA series<>+56(SB)/8, $0.13333333333333333
DATA series<>+64(SB)/8, $0.11764705882352941
DATA series<>+72(SB)/8, $0.10526315789473684
GLOBL series<>(SB), RODATA|NOPTR, $80

#define square 0(SI)
#define fall 0(SI)(R8*1)
#define padding 0(SI)(R8*2)
#define nextPadding 32(SI)(R8*2)

#define first 0(DX)
#define second 32(DX)
#define storedO 64(DX)
#define storedA 96(DX)
#define storedB 128(DX)
#define storedG 160(DX)

#define beta Y15
#define h Y0
#define O Y1
#define A Y2
#define B Y3
#define G Y4
#define inverse Y5
#define sum Y9
#define product Y10

// FORWARD adds a day to Σe²/h, to Π(1/h), and to the gradient Σfirst·∂h for α, β and γ in Y6 to Y8, and moves h and ∂h on.
// It divides by the next day's h a whole turn early, so that little has to wait for the quotient.
#define FORWARD(WITH, WITH2, stride) \
	VMULPD       square, inverse, Y11 \
	VMULPD       inverse, product, product \
	VMOVUPD      O, storedO \
	VMOVUPD      A, storedA \
	VMOVUPD      B, storedB \
	WITH2(VMOVUPD, G, storedG) \
	VFMADD213PD  h, beta, B \
	VMOVUPD      lanes_omega(DI), Y12 \
	VMOVUPD      square, Y13 \
	VFMADD231PD  lanes_alpha(DI), Y13, Y12 \
	WITH2(VMOVUPD, fall, Y13) \
	WITH(VFMADD231PD, lanes_gamma(DI), Y13, Y12) \
	VFMADD213PD  Y12, beta, h \
	VADDPD       Y11, sum, sum \
	VMULPD       inverse, Y11, Y11 \
	VMOVAPD      inverse, Y12 \
	VADDPD       nextPadding, h, inverse \
	VDIVPD       inverse, Y14, inverse \
	VSUBPD       Y11, Y12, Y13 \
	VMOVUPD      Y13, first \
	VSUBPD       Y13, Y11, Y11 \
	VMULPD       Y12, Y11, Y11 \
	VMOVUPD      Y11, second \
	VFMADD231PD  A, Y13, Y6 \
	VFMADD231PD  storedB, Y13, Y7 \
	WITH(VFMADD231PD, G, Y13, Y8) \
	VFMADD213PD  Y14, beta, O \
	VFMADD213PD  square, beta, A \
	WITH(VFMADD213PD, fall, beta, G) \
	ADDQ         $32, SI \
	ADDQ         $stride, DX \
	DECQ         CX \
	TESTQ        $(const_laneChunk-1), CX

// SPLIT moves the exponent of Π(1/h) to lanes.exponent, before it can overflow. It leaves a product in [1, 2).
#define SPLIT \
	VPSRLQ  $52, product, Y11 \
	VPSRLQ  $52, Y14, Y12 \
	VPSUBQ  Y12, Y11, Y11 \
	VPSLLQ  $52, Y11, Y12 \
	VPSUBQ  Y12, product, product \
	VPADDQ  lanes_exponent(DI), Y11, Y11 \
	VMOVUPD Y11, lanes_exponent(DI) \
	TESTQ   CX, CX

#define TERM(k) VBROADCASTSD series<>+8*k(SB), Y4; VFMADD213PD Y4, Y2, Y3

#define adjoint Y0

// BACKWARD adds a day to the Hessian in Y5 to Y14. The adjoint is the derivative in the next day's h of the sum from that day on.
// The terms Σfirst·∂²h, which are all in the column of β, equal Σadjoint·∂h, and the gradient for ω, in Y15, is Σadjoint.
#define BACKWARD(WITH, WITH2, stride) \
	SUBQ        $stride, DX \
	VMOVUPD     second, Y4 \
	VMOVUPD     storedO, O \
	VMOVUPD     storedA, A \
	VMULPD      Y4, O, Y3 \
	VFMADD231PD Y3, O, Y5 \
	VFMADD231PD Y3, A, Y6 \
	WITH(VFMADD231PD, storedG, Y3, Y11) \
	VMULPD      Y4, A, Y3 \
	VFMADD231PD Y3, A, Y7 \
	WITH(VFMADD231PD, storedG, Y3, Y12) \
	WITH(VMULPD, storedG, Y4, Y3) \
	WITH(VFMADD231PD, storedG, Y3, Y14) \
	VMOVUPD     storedB, B \
	VFMADD213PD adjoint, B, Y4 \
	VFMADD231PD Y4, O, Y8 \
	VFMADD231PD Y4, A, Y9 \
	WITH(VFMADD231PD, storedG, Y4, Y13) \
	VADDPD      adjoint, Y4, Y4 \
	VFMADD231PD Y4, B, Y10 \
	VADDPD      adjoint, Y15, Y15 \
	VMOVUPD     first, Y4 \
	VFMADD132PD lanes_beta(DI), Y4, adjoint \
	DECQ        CX

// DISCOUNT moves a series in β on by a day.
#define DISCOUNT(news, value, slope, bend) \
	VFMADD213PD slope, beta, bend \
	VFMADD213PD value, beta, slope \
	VFMADD213PD news, beta, value

// SQUARES discounts the squares in Y0 to Y2, with 1 in place of the last lane's.
#define SQUARES \
	VBLENDPD $7, square, Y14, Y6 \
	DISCOUNT(Y6, Y0, Y1, Y2) \
	ADDQ     $32, SI \
	DECQ     CX

// SPREAD copies a coefficient from its first lane to all.
#define SPREAD(field) VBROADCASTSD field(DI), beta; VMOVUPD beta, field(DI)

// func discountLanes(days *quad, n int, asymmetric bool, l *lanes)
TEXT ·discountLanes(SB), NOSPLIT, $0-32
	MOVQ days+0(FP), SI
	MOVQ n+8(FP), CX
	MOVQ l+24(FP), DI
	IMUL3Q $32, CX, R8

	SPREAD(lanes_omega); SPREAD(lanes_alpha); SPREAD(lanes_gamma); SPREAD(lanes_beta)
	VBROADCASTSD one<>(SB), Y14
	CLEAR(Y0, Y1); CLEAR(Y2, Y3); CLEAR(Y4, Y5)
	CMPB         asymmetric+16(FP), $0
	JNE          withGamma

	PCALIGN $32

symmetric:
	SQUARES
	JNZ symmetric
	JMP done

	PCALIGN $64

withGamma:
	DISCOUNT(fall, Y3, Y4, Y5)
	SQUARES
	JNZ withGamma

done:
	STORE(Y0, lanes_squares, 0); STORE(Y1, lanes_squares, 1); STORE(Y2, lanes_squares, 2)
	STORE(Y3, lanes_falls, 0); STORE(Y4, lanes_falls, 1); STORE(Y5, lanes_falls, 2)
	VZEROUPPER
	RET

// func forwardLanes(days *quad, scratch *quad, n int, asymmetric bool, l *lanes)
TEXT ·forwardLanes(SB), NOSPLIT, $0-40
	MOVQ    days+0(FP), SI
	MOVQ    scratch+8(FP), DX
	MOVQ    n+16(FP), CX
	MOVBLZX asymmetric+24(FP), AX
	MOVQ    l+32(FP), DI
	IMUL3Q  $32, CX, R8

	VMOVUPD      lanes_beta(DI), beta
	VBROADCASTSD one<>(SB), Y14
	VMOVUPD      lanes_h(DI), h
	VMOVAPD      Y14, product
	VADDPD       padding, h, inverse
	VDIVPD       inverse, Y14, inverse
	LOAD(lanes_derivatives, 0, O); LOAD(lanes_derivatives, 1, A); LOAD(lanes_derivatives, 2, B); LOAD(lanes_derivatives, 3, G)
	CLEAR(Y6, Y7); CLEAR(Y8, sum); VPXOR Y11, Y11, Y11
	VMOVUPD      Y11, lanes_exponent(DI)
	TESTL        AX, AX
	JNZ          forwardWithGamma

	PCALIGN $64

forward:
	FORWARD(DROP, DROP2, 160)
	JNZ forward
	SPLIT
	JNZ forward
	JMP turn

	PCALIGN $64

forwardWithGamma:
	FORWARD(KEEP, KEEP2, 192)
	JNZ forwardWithGamma
	SPLIT
	JNZ forwardWithGamma

turn:
	// ln Π(1/h) = (exponent + ½)·ln 2 + ln((1+z)/(1-z)), where z = (product - √2)/(product + √2) is within ±0.172.
	VBROADCASTSD rootTwo<>(SB), Y0
	VSUBPD       Y0, product, Y1
	VADDPD       Y0, product, Y2
	VDIVPD       Y2, Y1, Y1
	VMULPD       Y1, Y1, Y2
	VBROADCASTSD series<>+72(SB), Y3
	TERM(8); TERM(7); TERM(6); TERM(5); TERM(4); TERM(3); TERM(2); TERM(1); TERM(0)
	VBROADCASTSD magic<>(SB), Y0
	VPADDQ       Y0, Y11, Y11
	VSUBPD       Y0, Y11, Y11
	VBROADCASTSD half<>(SB), Y0
	VADDPD       Y0, Y11, Y11
	VBROADCASTSD lnTwo<>(SB), Y0
	VFNMADD231PD Y0, Y11, sum
	VFNMADD231PD Y1, Y3, sum
	VMOVUPD      sum, lanes_value(DI)

	STORE(Y6, lanes_gradient, 1); STORE(Y7, lanes_gradient, 2); STORE(Y8, lanes_gradient, 3)
	VZEROUPPER
	RET

// TOTALS stores half the sum of the lanes of each of four registers, with ½ in Y0.
#define TOTALS(a, b, c, d, to) \
	VHADDPD    b, a, Y1 \
	VHADDPD    d, c, Y2 \
	VPERM2F128 $0x21, Y2, Y1, Y3 \
	VBLENDPD   $12, Y2, Y1, Y1 \
	VADDPD     Y3, Y1, Y1 \
	VMULPD     Y0, Y1, Y1 \
	VMOVUPD    Y1, to

// func backwardLanes(scratch *quad, n int, asymmetric bool, l *lanes, gradient *optimize.Vector, hessian *optimize.Matrix)
TEXT ·backwardLanes(SB), NOSPLIT, $0-48
	MOVQ scratch+0(FP), DX
	MOVQ n+8(FP), CX
	MOVQ l+24(FP), DI

	CLEAR(adjoint, Y5); CLEAR(Y6, Y7); CLEAR(Y8, Y9); CLEAR(Y10, Y11); CLEAR(Y12, Y13); CLEAR(Y14, Y15)
	IMUL3Q $160, CX, BX
	ADDQ   BX, DX
	CMPB   asymmetric+16(FP), $0
	JEQ    backward
	IMUL3Q $32, CX, BX
	ADDQ   BX, DX
	JMP    backwardWithGamma

	PCALIGN $64

backward:
	BACKWARD(DROP, DROP2, 160)
	JNZ backward
	JMP done

	PCALIGN $64

backwardWithGamma:
	BACKWARD(KEEP, KEEP2, 192)
	JNZ backwardWithGamma

done:
	// The days before a quarter bear on it through its first h, whose adjoint is the last one.
	VFMADD231PD (lanes_derivatives+0)(DI), adjoint, Y15
	VFMADD231PD (lanes_mixed+0)(DI), adjoint, Y8
	VFMADD231PD (lanes_mixed+32)(DI), adjoint, Y9
	VFMADD231PD (lanes_mixed+64)(DI), adjoint, Y10
	VFMADD231PD (lanes_mixed+96)(DI), adjoint, Y13

	MOVQ         gradient+32(FP), AX
	MOVQ         hessian+40(FP), BX
	VBROADCASTSD half<>(SB), Y0
	TOTALS(Y5, Y6, Y8, Y11, 0(BX))
	TOTALS(Y6, Y7, Y9, Y12, 32(BX))
	TOTALS(Y8, Y9, Y10, Y13, 64(BX))
	TOTALS(Y11, Y12, Y13, Y14, 96(BX))
	LOAD(lanes_gradient, 1, Y5); LOAD(lanes_gradient, 2, Y6); LOAD(lanes_gradient, 3, Y7)
	TOTALS(Y15, Y5, Y6, Y7, 0(AX))
	VZEROUPPER
	RET
