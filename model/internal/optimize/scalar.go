// Package optimize minimises functions of a few bounded variables.
package optimize

import "math"

// Scan minimises f between the ends of an ascending grid: it takes the best grid
// point, then refines between that point's neighbours to within tolerance.
func Scan(f func(float64) float64, grid []float64, tolerance float64) float64 {
	best, least := 0, math.Inf(1)
	for i, x := range grid {
		if y := f(x); y < least {
			best, least = i, y
		}
	}
	lo, hi := grid[max(best-1, 0)], grid[min(best+1, len(grid)-1)]
	if x := grid[best]; x == lo && f(x+tolerance) >= least || x == hi && f(x-tolerance) >= least {
		return x
	}
	return Refine(f, lo, hi, grid[best], least, tolerance)
}

// Refine minimises f between lo and hi from a point x where it is fx, by Brent's method: parabolas
// through the three best points where they behave, golden sections where they do not.
func Refine(f func(float64) float64, lo, hi, x, fx, tolerance float64) float64 {
	const golden = 0.3819660112501051
	second, fSecond, third, fThird := x, fx, x, fx
	var step, stepBefore float64
	for range 100 {
		if max(x-lo, hi-x) <= 2*tolerance {
			break
		}
		// Until there are three points, b - a must be exactly 0. The conversions keep arm64 from fusing it into a rounding error.
		a, b := float64((x-second)*(fx-fThird)), float64((x-third)*(fx-fSecond))
		vertex := ((x-second)*a - (x-third)*b) / (2 * (b - a))
		far := hi - x
		if x-lo > far {
			far = lo - x
		}
		if math.Abs(vertex) < math.Abs(stepBefore)/2 && x+vertex > lo+tolerance && x+vertex < hi-tolerance {
			step, stepBefore = vertex, step
		} else {
			step, stepBefore = golden*far, far
		}
		if math.Abs(step) < tolerance {
			step = math.Copysign(tolerance, far)
		}
		u := x + step
		fu := f(u)
		if fu < fx {
			u, fu, x, fx = x, fx, u, fu
		}
		if u < x {
			lo = u
		} else {
			hi = u
		}
		if fu <= fSecond || second == x || second == u {
			third, fThird, second, fSecond = second, fSecond, u, fu
		} else if fu <= fThird || third == x || third == second {
			third, fThird = u, fu
		}
	}
	return x
}
