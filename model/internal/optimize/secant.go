package optimize

import "math"

// Wide has room for a volatility and a law together.
type Wide [7]float64

// Tracker minimises one smooth function after another, each close to the last, within a box. It needs only gradients:
// the Hessian is taken by differences, kept up by BFGS, and carried over with the minimum.
type Tracker struct {
	N            int
	Lower, Upper Wide
	Starts       []Wide
	// Evaluate returns the value at x, and sets the gradient.
	Evaluate func(x, gradient *Wide) float64
	// Accept, if set, reports whether a minimum is of any use.
	Accept func(x Wide) bool

	last  *descent
	calls int
}

type descent struct {
	x, gradient Wide
	value       float64
	hessian     [7]Wide
	walls       int // points without a value that it has met; many mean that it is sliding along their edge
	age         int // steps since the Hessian was taken, or -1 if it is due
}

// Shift moves the last minimum, for a function whose variables have changed their unit.
func (t *Tracker) Shift(move func(x *Wide)) {
	if t.last != nil {
		move(&t.last.x)
	}
}

// Minimize descends from the last minimum. On every so many calls it also tries the next of Starts,
// which may find a better one, and without a last minimum it tries them all.
func (t *Tracker) Minimize(every int) (x Wide, ok bool) {
	var best *descent
	try := func(d *descent) {
		if t.descend(d) && (best == nil || d.value < best.value-1e-4) && (t.Accept == nil || t.Accept(d.x)) {
			best = d
		}
	}
	if t.last != nil {
		try(t.last)
	}
	starts := t.Starts
	t.calls++
	if best != nil {
		starts = starts[t.calls/every%len(starts):][:1]
	}
	if best == nil || t.calls%every == 0 {
		for _, start := range starts {
			try(&descent{x: start, age: -1})
		}
	}
	t.last = best
	if best == nil {
		return x, false
	}
	return best.x, true
}

// descend reports whether it reached a minimum.
func (t *Tracker) descend(d *descent) bool {
	const mostSteps, oldest, mostWalls = 80, 10, 25
	b := box{t.N, &t.Lower, &t.Upper}
	d.x, d.age, d.walls = b.along(&d.x, &Wide{}, 0), min(d.age, 1), 0
	d.value = t.Evaluate(&d.x, &d.gradient)
	if math.IsNaN(d.value) || math.IsInf(d.value, 0) {
		return false
	}
	for range mostSteps {
		if d.age < 0 || d.age > oldest {
			t.takeHessian(d)
		}
		step, _ := b.step(&d.x, &d.gradient, &d.hessian)
		slope := inner(&step, &d.gradient)
		switch {
		case slope > -1e-7:
			d.x = b.along(&d.x, &step, 1)
			return true
		case t.search(b, d, step, slope):
			d.age++
			if d.walls > mostWalls {
				return false
			}
		case d.age == 0:
			return slope > -1e-3
		default:
			d.age = -1
		}
	}
	return false
}

// search shortens a step until it lowers the function, moves there, and updates the Hessian.
func (t *Tracker) search(b box, d *descent, step Wide, slope float64) bool {
	for share := 1.0; share > 1e-5; share *= 0.3 {
		var gradient, moved, turned, expected Wide
		x := b.along(&d.x, &step, share)
		value := t.Evaluate(&x, &gradient)
		if math.IsInf(value, 0) {
			d.walls++
		}
		if !(value <= d.value+1e-4*share*slope) {
			continue
		}
		for i := range t.N {
			moved[i], turned[i] = x[i]-d.x[i], gradient[i]-d.gradient[i]
		}
		for i := range t.N {
			expected[i] = inner(&d.hessian[i], &moved)
		}
		found, assumed := inner(&moved, &turned), inner(&moved, &expected)
		for i := 0; i < t.N && found > 0 && assumed > 0; i++ {
			for j := range t.N {
				d.hessian[i][j] += turned[i]*turned[j]/found - expected[i]*expected[j]/assumed
			}
		}
		d.x, d.value, d.gradient = x, value, gradient
		return true
	}
	return false
}

func (t *Tracker) takeHessian(d *descent) {
	for i := range t.N {
		x, step := d.x, 1e-6
		if x[i]+step > t.Upper[i] {
			step = -step
		}
		x[i] += step
		var gradient Wide
		t.Evaluate(&x, &gradient)
		for j := range t.N {
			d.hessian[i][j] = (gradient[j] - d.gradient[j]) / step
		}
		for j := range i {
			d.hessian[i][j] = (d.hessian[i][j] + d.hessian[j][i]) / 2
			d.hessian[j][i] = d.hessian[i][j]
		}
	}
	d.age = 0
}

func inner(a, b *Wide) (sum float64) {
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}

// SearchEvery is how often a Tracker should try a fresh start, for a likelihood of so many days. Short ones have more local optima.
func SearchEvery(days int) int { return min(max(days/60, 2), 32) }
