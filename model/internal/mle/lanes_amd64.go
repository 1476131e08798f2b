package mle

import (
	"math"

	"golang.org/x/sys/cpu"

	"varscope/model/internal/optimize"
	"varscope/model/internal/volatility"
)

// hasLanes is false under GODEBUG=cpu.avx2=off, which is how CI tests the portable path.
var hasLanes = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// laneCount is how many numbers an AVX2 register has. Each lane takes a quarter of the window.
const laneCount = 4

// laneChunk variances can be multiplied without leaving a float's range. It is a power of two.
//
//lint:ignore U1000 only the assembly reads it
const laneChunk = 16

type quad = [laneCount]float64

// hugeVariance swallows any other, so a day that only fills the last quarter has a known term and no derivatives.
const hugeVariance, logHugeVariance = 0x1p100, 100 * math.Ln2

// lanes is what the kernels read and write.
type lanes struct {
	omega, alpha, beta, gamma quad // discountLanes spreads the first lane of each

	// Σβ^age·square and Σβ^age·fall at the end of each quarter, as series in β. The last quarter's are not needed, so
	// its lane of squares has Σβ^age.
	squares, falls [3]quad

	h           quad    // on each quarter's first day
	derivatives [4]quad // of that h
	mixed       [4]quad // their derivatives in β

	//lint:ignore U1000 only the assembly uses it
	exponent [laneCount]int64 // of Π(1/h), while it is being multiplied
	value    quad             // Σ(ln h + e²/h)
	//lint:ignore U1000 only the assembly uses it
	gradient [4]quad
}

// quadsADay is the most that the kernels keep of a day between their passes: first, second, and four derivatives of h.
const quadsADay = 6

//go:noescape
func discountLanes(days *quad, n int, asymmetric bool, l *lanes)

//go:noescape
func forwardLanes(days *quad, scratch *quad, n int, asymmetric bool, l *lanes)

//go:noescape
func backwardLanes(scratch *quad, n int, asymmetric bool, l *lanes, gradient *optimize.Vector, hessian *optimize.Matrix)

// evaluator evaluates a window's likelihood. The variance is linear in its past, so a cheap pass finds where it stands at
// the start of each quarter of the window, and the quarters are then summed side by side.
type evaluator struct {
	portable likelihood

	// Three columns that follow each other in memory, with a day of each quarter in a row. The squares and falls are as in a day.
	// The padding is added to the variance: it is 0, or hugeVariance after the window's end.
	squares, falls, padding []quad

	padded  int // how many days fill the last quarter
	scratch []quad
	lanes   lanes
}

func (e *evaluator) load(w volatility.Window, asymmetric bool) {
	if !hasLanes {
		e.portable.load(w, asymmetric)
		return
	}
	n := max((len(w.Errors)+laneCount-1)/laneCount, 2)
	if padded := laneCount*n - len(w.Errors); n != len(e.squares) || padded != e.padded {
		columns := make([]quad, 3*n+1) // the kernel looks a day ahead
		e.squares, e.falls, e.padding = columns[:n], columns[n:2*n], columns[2*n:]
		e.scratch, e.padded = make([]quad, quadsADay*n), padded
		for day := len(w.Errors); day < laneCount*n; day++ {
			e.padding[day%n][day/n] = hugeVariance
		}
	}
	scale := 1 / w.MeanSquare
	for lane := range laneCount {
		quarter := w.Errors[min(lane*n, len(w.Errors)):min((lane+1)*n, len(w.Errors))]
		squares, falls := e.squares[:len(quarter)], e.falls[:len(quarter)]
		for i, x := range quarter {
			squares[i][lane] = x * x * scale
		}
		if asymmetric {
			for i := range falls {
				falls[i][lane] = squares[i][lane] * w.Falls(lane*n+i)
			}
		}
	}
}

// evaluate fills p in from its X. It skips the derivatives if the value is above p.Ceiling.
func (e *evaluator) evaluate(space *volatility.Space, p *optimize.Point) {
	if !hasLanes {
		e.portable.evaluate(space, p)
		return
	}
	v, r, n, asymmetric := &e.lanes, space.Recursion(&p.X), len(e.squares), space.Asymmetric()
	v.omega[0], v.alpha[0], v.beta[0], v.gamma[0] = r.Omega, r.Alpha, r.Beta, r.Gamma
	decay := powerOf(r.Beta, n)
	discountLanes(&e.squares[0], n, asymmetric, v)
	v.findStarts(decay, asymmetric)
	forwardLanes(&e.squares[0], &e.scratch[0], n, asymmetric, v)
	p.Value = (v.value[0] + v.value[1] + v.value[2] + (v.value[3] - float64(e.padded)*logHugeVariance)) / 2
	if p.Value <= p.Ceiling {
		backwardLanes(&e.scratch[0], n, asymmetric, v, &p.Gradient, &p.Hessian)
		space.Chain(p)
	}
}

// series is a function of β to the second order: its value, its derivative, and half its second derivative.
type series struct{ value, slope, bend float64 }

// powerOf returns βⁿ, for n of 2 or more.
func powerOf(beta float64, n int) series {
	lower := 1.0
	for square, bits := beta, n-2; bits > 0; square, bits = square*square, bits>>1 {
		if square < 1e-40 { // denormal numbers are slow
			return series{}
		}
		if bits&1 == 1 {
			lower *= square
		}
	}
	return series{lower * beta * beta, float64(n) * lower * beta, float64(n*(n-1)/2) * lower}
}

// findStarts works out each quarter's first h, with its derivatives: that of the quarter before times decay, plus its discounted news.
func (v *lanes) findStarts(decay series, asymmetric bool) {
	const ones = laneCount - 1
	squares, falls := &v.squares, &v.falls
	carry := func(in, lane int, value, slope float64) {
		d, mixed := &v.derivatives[in], &v.mixed[in]
		d[lane+1], mixed[lane+1] = d[lane]*decay.value+value, mixed[lane]*decay.value+d[lane]*decay.slope+slope
	}
	h := series{value: 1}
	v.h[0] = h.value
	for lane := range laneCount - 1 {
		news := func(order int) float64 {
			return v.omega[0]*squares[order][ones] + v.alpha[0]*squares[order][lane] + v.gamma[0]*falls[order][lane]
		}
		h = series{
			h.value*decay.value + news(0),
			h.slope*decay.value + h.value*decay.slope + news(1),
			h.bend*decay.value + h.slope*decay.slope + h.value*decay.bend + news(2),
		}
		v.h[lane+1], v.derivatives[inBeta][lane+1], v.mixed[inBeta][lane+1] = h.value, h.slope, 2*h.bend
		carry(inOmega, lane, squares[0][ones], squares[1][ones])
		carry(inAlpha, lane, squares[0][lane], squares[1][lane])
		if asymmetric {
			carry(inGamma, lane, falls[0][lane], falls[1][lane])
		}
	}
}
