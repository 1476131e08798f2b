package filter

import "math"

// recursion is h ← ω + (α + γ·[the asset fell])·e² + βh, started at the window's mean e².
type recursion struct {
	omega, alpha, gamma, beta float64
}

func (r recursion) Run(w Window, z []float64) float64 {
	h := w.MeanSquare
	// A long flat run can decay h to nothing; the floor keeps the next residual finite.
	floor := h*1e-24 + 1e-300
	for i, e := range w.Errors {
		if z != nil {
			z[i] = e / math.Sqrt(h+floor)
		}
		reaction := r.alpha
		if r.gamma != 0 && w.fell(i) {
			reaction += r.gamma
		}
		h = r.omega + reaction*e*e + r.beta*h
	}
	return h
}

// fell reports whether the asset lost value on the window's day i.
func (w *Window) fell(i int) bool {
	if w.Short {
		return w.Returns[i] > 0
	}
	return w.Returns[i] < 0
}
