package numeric

import (
	"math"
	"sync"
)

// The table covers ln x from -besselReach to besselReach.
const besselReach, besselSteps = 16, 16

// LogBesselK1 returns f = ln(K₁(x)·eˣ) and its first two derivatives in u = ln x, given u.
//
// It interpolates a table with quintics, to about 1e-12: a fit needs millions of values.
func LogBesselK1(u float64) (f, first, second float64) {
	switch {
	case !(u > -besselReach):
		x := math.Exp(u)
		return x - u, x - 1, x
	case u >= besselReach:
		small := 0.375 * math.Exp(-u)
		return math.Log(math.Pi/2)/2 - u/2 + small, -0.5 - small, small
	}
	position := (u + besselReach) * besselSteps
	c, t := &besselTable()[int(position)], position-float64(int(position))
	f = c[0] + t*(c[1]+t*(c[2]+t*(c[3]+t*(c[4]+t*c[5]))))
	first = c[1] + t*(2*c[2]+t*(3*c[3]+t*(4*c[4]+t*5*c[5])))
	second = 2*c[2] + t*(6*c[3]+t*(12*c[4]+t*20*c[5]))
	return f, first * besselSteps, second * besselSteps * besselSteps
}

// besselTable holds, for each step, the quintic that matches f and two derivatives at both ends.
var besselTable = sync.OnceValue(func() [][6]float64 {
	table := make([][6]float64, 2*besselReach*besselSteps+1)
	f0, d0, s0 := besselByQuadrature(-besselReach)
	for i := range table {
		f1, d1, s1 := besselByQuadrature(float64(i+1)/besselSteps - besselReach)
		const h = 1.0 / besselSteps
		a, b, c := f1-f0-h*d0-h*h*s0/2, h*(d1-d0)-h*h*s0, h*h*(s1-s0)
		table[i] = [6]float64{f0, h * d0, h * h * s0 / 2, 10*a - 4*b + c/2, -15*a + 7*b - c, 6*a - 3*b + c/2}
		f0, d0, s0 = f1, d1, s1
	}
	return table
})

// besselByQuadrature uses K₁(x)·eˣ = ∫exp(-y)·cosh t dt with y = x(cosh t - 1), on which the
// trapezoid rule converges geometrically. The derivatives are moments of y.
func besselByQuadrature(u float64) (f, first, second float64) {
	x := math.Exp(u)
	h := min(0.2, 0.4/math.Sqrt(x))
	sum, mean, square := 0.5, 0.0, 0.0
	for i, y := 1, 0.0; y < 50; i++ {
		half := math.Sinh(float64(i) * h / 2)
		y = 2 * x * half * half
		weight := math.Exp(-y) * (1 + 2*half*half)
		sum, mean, square = sum+weight, mean+weight*y, square+weight*y*y
	}
	mean, square = mean/sum, square/sum
	return math.Log(sum * h), -mean, square - mean*mean - mean
}
