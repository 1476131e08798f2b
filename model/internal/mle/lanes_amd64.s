#include "textflag.h"
#include "go_asm.h"

#define laneDay_h 0
#define laneDay_first 32
#define laneDay_second 64
#define laneDay__size 96

// The three passes of likelihood.go, with a recursion in each of four lanes. SI is the day, and DX its laneDay.

// func sumLanes(days *day, scratch *laneDay, n int, asymmetric bool, l *lanes)
TEXT ·sumLanes(SB), NOSPLIT, $0-40
	MOVQ days+0(FP), SI
	MOVQ scratch+8(FP), DX
	MOVQ n+16(FP), CX
	MOVQ l+32(FP), DI

	VMOVUPD lanes_omega(DI), Y1
	VMOVUPD lanes_alpha(DI), Y2
	VMOVUPD lanes_beta(DI), Y15
	VMOVUPD lanes_gamma(DI), Y4
	VMOVUPD lanes_one(DI), Y5
	VMOVAPD Y5, Y0             // h
	VXORPD  Y6, Y6, Y6         // Σe²/h
	VMOVAPD Y5, Y7             // the mantissa of Πh
	VPXOR   Y8, Y8, Y8         // its exponent, less 1023 for each chunk
	VPCMPEQQ Y9, Y9, Y9
	VPSRLQ  $12, Y9, Y9        // the mask of a mantissa

value:
	VBROADCASTSD day_square(SI), Y10
	VBROADCASTSD day_fall(SI), Y11
	VDIVPD       Y0, Y5, Y12   // 1/h
	VMOVUPD      Y0, laneDay_h(DX)
	VMULPD       Y0, Y7, Y7
	VFMADD213PD  Y1, Y4, Y11
	VFMADD231PD  Y2, Y10, Y11
	VFMADD213PD  Y11, Y15, Y0
	VMULPD       Y12, Y10, Y10 // e²/h
	VADDPD       Y10, Y6, Y6
	VMULPD       Y12, Y10, Y10
	VSUBPD       Y10, Y12, Y11
	VMOVUPD      Y11, laneDay_first(DX)
	VSUBPD       Y11, Y10, Y10
	VMULPD       Y12, Y10, Y10
	VMOVUPD      Y10, laneDay_second(DX)
	ADDQ         $day__size, SI
	ADDQ         $laneDay__size, DX
	DECQ         CX
	TESTQ        $(const_laneChunk-1), CX
	JNZ          value
	VPSRLQ       $52, Y7, Y10
	VPADDQ       Y10, Y8, Y8
	VPAND        Y9, Y7, Y7
	VPOR         Y5, Y7, Y7
	TESTQ        CX, CX
	JNZ          value

	VMOVUPD Y6, lanes_sum(DI)
	VMOVUPD Y7, lanes_mantissa(DI)
	VMOVUPD Y8, lanes_exponent(DI)

#define CLEAR(a, b) VXORPD a, a, a; VXORPD b, b, b

	// Y0 is the adjoint, and Y1 its derivative in β.
	CLEAR(Y0, Y1); CLEAR(Y2, Y3); CLEAR(Y4, Y5); CLEAR(Y6, Y7); CLEAR(Y8, Y9)
	MOVQ n+16(FP), CX
	DECQ CX
	SUBQ $day__size, SI
	SUBQ $laneDay__size, DX

backward:
	VFMADD213PD  Y0, Y15, Y1
	VFMADD213PD  laneDay_first(DX), Y15, Y0
	SUBQ         $day__size, SI
	SUBQ         $laneDay__size, DX
	VBROADCASTSD day_square(SI), Y10
	VMOVUPD      laneDay_h(DX), Y11
	VBROADCASTSD day_fall(SI), Y12
	VADDPD       Y0, Y2, Y2
	VFMADD231PD  Y0, Y10, Y3
	VFMADD231PD  Y0, Y11, Y4
	VFMADD231PD  Y0, Y12, Y5
	VADDPD       Y1, Y6, Y6
	VFMADD231PD  Y1, Y10, Y7
	VFMADD231PD  Y1, Y11, Y8
	VFMADD231PD  Y1, Y12, Y9
	DECQ         CX
	JNZ          backward

#define STORE(register, field, index) VMOVUPD register, (field+32*index)(DI)

	STORE(Y2, lanes_gradient, 0); STORE(Y3, lanes_gradient, 1); STORE(Y4, lanes_gradient, 2); STORE(Y5, lanes_gradient, 3)
	STORE(Y6, lanes_withBeta, 0); STORE(Y7, lanes_withBeta, 1); STORE(Y8, lanes_withBeta, 2); STORE(Y9, lanes_withBeta, 3)

	// Y0 to Y3 are the derivatives of h in ω, α, β and γ, and Y4 to Y13 the sums of their products.
	CLEAR(Y0, Y1); CLEAR(Y2, Y3); CLEAR(Y4, Y5); CLEAR(Y6, Y7); CLEAR(Y8, Y9); CLEAR(Y10, Y11); CLEAR(Y12, Y13)
	MOVQ    n+16(FP), CX
	DECQ    CX
	MOVBLZX asymmetric+24(FP), AX

curvature:
	VFMADD213PD  lanes_one(DI), Y15, Y0
	VBROADCASTSD day_square(SI), Y14
	VFMADD213PD  Y14, Y15, Y1
	VFMADD213PD  laneDay_h(DX), Y15, Y2
	ADDQ         $laneDay__size, DX
	VMULPD       laneDay_second(DX), Y0, Y14
	VFMADD231PD  Y14, Y0, Y4
	VMULPD       laneDay_second(DX), Y1, Y14
	VFMADD231PD  Y14, Y0, Y5
	VFMADD231PD  Y14, Y1, Y6
	VMULPD       laneDay_second(DX), Y2, Y14
	VFMADD231PD  Y14, Y0, Y7
	VFMADD231PD  Y14, Y1, Y8
	VFMADD231PD  Y14, Y2, Y9
	TESTL        AX, AX
	JZ           next
	VBROADCASTSD day_fall(SI), Y14
	VFMADD213PD  Y14, Y15, Y3
	VMULPD       laneDay_second(DX), Y3, Y14
	VFMADD231PD  Y14, Y0, Y10
	VFMADD231PD  Y14, Y1, Y11
	VFMADD231PD  Y14, Y2, Y12
	VFMADD231PD  Y14, Y3, Y13

next:
	ADDQ $day__size, SI
	DECQ CX
	JNZ  curvature

	STORE(Y4, lanes_curvature, 0); STORE(Y5, lanes_curvature, 1); STORE(Y6, lanes_curvature, 2); STORE(Y7, lanes_curvature, 3)
	STORE(Y8, lanes_curvature, 4); STORE(Y9, lanes_curvature, 5); STORE(Y10, lanes_curvature, 6); STORE(Y11, lanes_curvature, 7)
	STORE(Y12, lanes_curvature, 8); STORE(Y13, lanes_curvature, 9)
	VZEROUPPER
	RET
