package volatility

import (
	"math"

	"varscope/model/internal/method"
)

// Recursion is h ← ω + (α + γ·[the asset fell])·e² + βh, started at the window's mean e².
type Recursion struct {
	Omega, Alpha, Gamma, Beta float64
}

// Falls is Fell as 1 or 0. Multiplying by it is faster than a branch, which would be guessed wrong on half of the days.
func (w *Window) Falls(i int) float64 {
	var fell int
	if w.Returns[i]*w.sign() < 0 {
		fell = 1
	}
	return float64(fell)
}

// Step implements Process.
func (r Recursion) Step(s State, news Shock) State {
	reaction := r.Alpha
	if news.Fell {
		reaction += r.Gamma
	}
	s.Level = r.Omega + reaction*news.Error*news.Error + r.Beta*s.Level
	return s
}

// Variance implements Process.
func (Recursion) Variance(s State) float64 { return s.Level }

// After implements Process.
func (r Recursion) After(w Window) State { return State{Level: r.Run(w, nil), Start: w.MeanSquare} }

// Run implements Process. It takes two days at a time, since each step waits for the last.
func (r Recursion) Run(w Window, z []float64) float64 {
	errors, h, square := w.Errors, w.MeanSquare, r.Beta*r.Beta
	floor, i := floorOf(w), 0
	for ; i < len(errors)-1; i += 2 {
		first, second := r.Alpha, r.Alpha
		if r.Gamma != 0 {
			first, second = first+r.Gamma*w.Falls(i), second+r.Gamma*w.Falls(i+1)
		}
		early, late := r.Omega+first*errors[i]*errors[i], r.Omega+second*errors[i+1]*errors[i+1]
		if z != nil {
			z[i], z[i+1] = errors[i]/math.Sqrt(h+floor), errors[i+1]/math.Sqrt(early+r.Beta*h+floor)
		}
		h = late + r.Beta*early + square*h
	}
	if i == len(errors) {
		return h
	}
	if z != nil {
		z[i] = errors[i] / math.Sqrt(h+floor)
	}
	return r.Step(State{Level: h}, Shock{Error: errors[i], Fell: r.Gamma != 0 && w.Fell(i)}).Level // the error's sign is lost in its square
}

// floorOf is added to each h of a window. A long run of zeros can make h underflow, and the next residual must stay finite.
func floorOf(w Window) float64 { return w.MeanSquare*1e-24 + 1e-300 }

// Explain implements Process.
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

// Variances implements Estimated.
func (r Recursion) Variances(w Window, variances []float64) {
	s := State{Level: w.MeanSquare}
	for i := range w.Errors {
		variances[i], s = s.Level, r.Step(s, w.Shock(i))
	}
}

// recursionOf takes the first few of ω, α, β and γ.
func recursionOf(values []float64) Recursion {
	var v [4]float64
	copy(v[:], values)
	return Recursion{Omega: v[Omega], Alpha: v[Alpha], Beta: v[Beta], Gamma: v[Gamma]}
}

// units is Estimated.Units for ω, α, β and γ. At the limit of persistence, none is free.
func (r Recursion) units(w Window) []float64 {
	if r.Alpha+r.Gamma/2+r.Beta > MaxPersistence-1e-7 {
		return make([]float64, 4)
	}
	return []float64{unitOf(r.Omega, w.MeanSquare), unitOf(r.Alpha, 1), unitOf(r.Beta, 1), unitOf(r.Alpha+r.Gamma, 1)}
}

// unitOf returns the unit of a parameter that is so far from its bound, or 0 if it is at it.
func unitOf(distance, unit float64) float64 {
	if distance > 1e-4*unit {
		return unit
	}
	return 0
}
