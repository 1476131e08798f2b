package volatility

import (
	"math"

	"varscope/model/internal/method"
	"varscope/model/internal/optimize"
)

var aparch = Definition{
	Info: method.Info{
		Name:  "aparch",
		Title: "APARCH",
		Brief: "GJR, with its power fitted too",
		Assumes: "As GJR, a fall may count for more than a rise (γ), but the recursion is in a fitted power δ of the volatility, " +
			"not in its square. With δ near 1, one large move counts for less.",
		Formula: "σ^δ ← ω + α(|e| - γe)^δ + βσ^δ, with e the asset's",
	},
	NewFilter: func(int) Filter { return &powerFilter{} },
}

// powerRecursion is Ding, Granger and Engle's APARCH, started at the window's mean |e|^δ.
type powerRecursion struct{ omega, alpha, beta, gamma, delta float64 }

// power is x^δ for x ≥ 0, and quicker than math.Pow.
func power(x, delta float64) float64 { return math.Exp(delta * math.Log(x)) }

// reaction is α(1 - γ)^δ to a rise, and α(1 + γ)^δ to a fall.
func (r powerRecursion) reaction(sign float64) float64 {
	return r.alpha * power(1-sign*r.gamma, r.delta)
}

// advance is Step for a shock whose reaction and size |e|^δ are known.
func (r powerRecursion) advance(level, reaction, size float64) float64 {
	return r.omega + reaction*size + r.beta*level
}

func (r powerRecursion) Step(s State, news Shock) State {
	s.Level = r.advance(s.Level, r.reaction(math.Copysign(1, news.Error)), power(math.Abs(news.Error), r.delta))
	return s
}

func (r powerRecursion) Variance(s State) float64 { return power(s.Level, 2/r.delta) }

func (r powerRecursion) After(w Window) State { return State{Level: r.walk(w, func(int, float64) {})} }

// walk visits each day's σ^δ, and returns the next day's.
func (r powerRecursion) walk(w Window, visit func(day int, level float64)) float64 {
	reactions := [2]float64{r.reaction(1), r.reaction(-1)}
	sample := w.sample
	if sample == nil {
		sample = w.Errors
	}
	sizes, level, sign := make([]float64, len(sample)), 0.0, w.sign()
	for i, e := range sample {
		sizes[i] = power(math.Abs(e), r.delta)
		level += sizes[i] / float64(len(sizes))
	}
	for i, e := range w.Errors {
		visit(i, level)
		level = r.advance(level, reactions[math.Float64bits(sign*e)>>63], sizes[i])
	}
	return level
}

func (r powerRecursion) Run(w Window, z []float64) float64 {
	return power(r.walk(w, func(day int, level float64) {
		if z != nil {
			z[day] = w.Errors[day] / (power(level, 1/r.delta) + 1e-150)
		}
	}), 2/r.delta)
}

func (r powerRecursion) Variances(w Window, h []float64) {
	r.walk(w, func(day int, level float64) { h[day] = power(level, 2/r.delta) })
}

func (r powerRecursion) explodes(w Window) bool { return absurd(r.Run(w, nil), w) }

func (r powerRecursion) Params() []method.Param {
	return []method.Param{
		{Name: "ω", Value: r.omega}, {Name: "α", Value: r.alpha}, {Name: "β", Value: r.beta},
		{Name: "γ", Value: r.gamma}, {Name: "δ", Value: r.delta},
	}
}

func (powerRecursion) With(v []float64, _ float64) Estimated {
	return powerRecursion{v[0], v[1], v[2], v[3], v[4]}
}

func (r powerRecursion) Units(w Window) []float64 {
	return []float64{
		unitOf(r.omega, power(w.MeanSquare, r.delta/2)), unitOf(r.alpha, 1), unitOf(min(r.beta, MaxPersistence-r.beta), 1),
		unitOf(min(1-math.Abs(r.gamma), r.alpha), 1), unitOf(min(r.delta-0.1, 4-r.delta), 1),
	}
}

func (r powerRecursion) Explain(w Window) method.Step {
	var before float64
	next := r.walk(w, func(_ int, level float64) { before = level })
	e := w.sign() * w.Errors[len(w.Errors)-1]
	step := method.Step{Name: "σ²", Formula: "(ω + α(|e|-γe)^δ + β·σ^δ before)^(2/δ)", Sum: "({} + {} × {} + {} × {})^{}"}
	for _, term := range []float64{r.omega, r.alpha, power(math.Abs(e)-r.gamma*e, r.delta), r.beta, before, 2 / r.delta} {
		step.Terms = append(step.Terms, method.N(term))
	}
	step.Result = method.V(power(next, 2/r.delta))
	return step
}

// powerFilter has the variables ω, the reactions α(1-γ)^δ to a rise and α(1+γ)^δ to a fall, β and δ.
// Unlike in γ, the likelihood is smooth in them where one reaction is zero.
type powerFilter struct {
	errors []float64
	days   []powerDay
	sign   float64
}

type powerDay struct {
	logSize, size, level, logSigma float64
	reaction                       int // the variable that applies
}

func (*powerFilter) Search() optimize.Tracker {
	return optimize.Tracker{
		N: 5, Lower: optimize.Wide{MinOmega, 0, 0, 0, 0.1}, Upper: optimize.Wide{MaxOmega, 10, 10, MaxPersistence, 4},
		Starts: []optimize.Wide{{0.03, 0.02, 0.14, 0.9, 1.3}, {0.03, 0.06, 0.06, 0.91, 2}, {0.5, 0.15, 0.15, 0.35, 1.5}},
	}
}

func (f *powerFilter) Load(w Window) {
	f.errors, f.sign, f.days = assetErrors(f.errors[:0], w), w.sign(), f.days[:0]
	for _, e := range f.errors {
		f.days = append(f.days, powerDay{logSize: max(math.Log(math.Abs(e)), -1e4), reaction: 1 + int(math.Float64bits(e)>>63)})
	}
}

func (f *powerFilter) Forward(x *optimize.Wide, z []float64) (sum float64) {
	level, inverse := 0.0, 1/x[4]
	for i := range f.days {
		f.days[i].size = math.Exp(x[4] * f.days[i].logSize)
		level += f.days[i].size
	}
	level /= float64(len(z))
	for i := range f.days {
		d := &f.days[i]
		d.level, d.logSigma = level, math.Log(level)*inverse
		sum += d.logSigma
		level = x[0] + x[d.reaction]*d.size + x[3]*level
	}
	for i, e := range f.errors {
		z[i] = f.sign * e * math.Exp(-f.days[i].logSigma)
	}
	return sum
}

func (f *powerFilter) Backward(x *optimize.Wide, _, scores []float64, gradient *optimize.Wide) {
	var g [5]float64
	adjoint, startInDelta, inverse := 0.0, 0.0, 1/x[4] // the adjoint is of the next day's σ^δ
	for i := len(f.days) - 1; i >= 0; i-- {
		d := &f.days[i]
		g[0] += adjoint
		g[d.reaction] += adjoint * d.size
		g[3] += adjoint * d.level
		g[4] += adjoint*x[d.reaction]*d.size*d.logSize - scores[i]*d.logSigma*inverse
		startInDelta += d.size * d.logSize
		adjoint = scores[i]*inverse/d.level + x[3]*adjoint
	}
	g[4] += adjoint * startInDelta / float64(len(f.days))
	copy(gradient[:], g[:])
}

func (*powerFilter) Rescale(x *optimize.Wide, factor float64) { x[0] *= power(factor, x[4]/2) }

func (*powerFilter) Process(x optimize.Wide, _ float64) Process {
	rise, fall := power(x[1], 1/x[4]), power(x[2], 1/x[4])
	alpha, gamma := power((rise+fall)/2, x[4]), (fall-rise)/(fall+rise+1e-300)
	return powerRecursion{omega: x[0], alpha: alpha, beta: x[3], gamma: gamma, delta: x[4]}
}
