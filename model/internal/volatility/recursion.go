package volatility

import (
	"math"

	"varscope/model/internal/method"
)

// Recursion is h ← ω + (α + γ·[the asset fell])·e² + βh, started at the window's mean e².
type Recursion struct {
	Omega, Alpha, Gamma, Beta float64
}

// Run is as in Process.
func (r Recursion) Run(w Window, z []float64) float64 {
	h := w.MeanSquare
	// A long run of zeros can make h underflow; the floor keeps the next residual finite.
	floor := h*1e-24 + 1e-300
	for i, e := range w.Errors {
		if z != nil {
			z[i] = e / math.Sqrt(h+floor)
		}
		reaction := r.Alpha
		if r.Gamma != 0 && w.Fell(i) {
			reaction += r.Gamma
		}
		h = r.Omega + reaction*e*e + r.Beta*h
	}
	return h
}

// Explain is as in Process.
func (r Recursion) Explain(w Window) method.Step {
	before, e := w.withoutLast()
	h, reaction := r.Run(before, nil), r.Alpha
	step := method.Step{Name: "σ²", Formula: "ω + α·e² + β·σ² of the day before", Sum: "{} + {} × {} + {} × {}"}
	if r.Gamma != 0 && w.Fell(len(before.Errors)) {
		step.Formula, reaction = "ω + (α+γ)·e² + β·σ² of the day before", r.Alpha+r.Gamma
	}
	step.Terms = []method.Term{method.V(r.Omega), method.N(reaction), method.V(e * e), method.N(r.Beta), method.V(h)}
	step.Result = method.V(r.Omega + reaction*e*e + r.Beta*h)
	return step
}

// LogLikelihood is the Gaussian one of the window: -½·Σ(ln 2πh + e²/h).
func (r Recursion) LogLikelihood(w Window) (sum float64) {
	h := w.MeanSquare
	for i, e := range w.Errors {
		sum -= (math.Log(2*math.Pi*h) + e*e/h) / 2
		reaction := r.Alpha
		if w.Fell(i) {
			reaction += r.Gamma
		}
		h = r.Omega + reaction*e*e + r.Beta*h
	}
	return sum
}
