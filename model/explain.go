package model

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"

	"varscope/model/internal/caviar"
	"varscope/model/internal/dist"
)

func (h history) explain(day int, p float64, _ Forecast) Working {
	return readQuantile(h.spec, sorted(h.position.windows(h.spec.Window)(day), day), p, 1).asLoss()
}

func (s simulation) explain(day int, p float64, _ Forecast) Working {
	outcomes, _ := s.simulator()(day)
	return readQuantile(s.spec, sorted(outcomes, -1), p, 1).asLoss()
}

func (h weightedHistory) explain(day int, p float64, _ Forecast) Working {
	all := sorted(h.position.windows(len(h.weights))(day), day)
	masses, reached := make([]float64, len(all)+1), len(all)-1
	for i := range all {
		all[i].Weight = h.weights[all[i].Index-day]
		masses[i+1] = masses[i] + all[i].Weight
		if masses[i+1] >= p*(1-1e-12) {
			reached = min(reached, i)
		}
	}
	all[reached].Used = true
	return Working{
		Worst: all[:reached+1],
		Steps: []Step{
			{Name: "sum of weights, first to reach p", Result: Term{masses[reached+1], 0}},
			{Name: "VaR", Formula: "that day's loss", Result: Term{0 - all[reached].Value, 1}},
		},
		CDF: func(r float64) float64 {
			return masses[sort.Search(len(all), func(i int) bool { return all[i].Value > r })]
		},
	}
}

func (q quantileRecursion) explain(day int, p float64, made Forecast) Working {
	window := q.position.windows(q.spec.Window)(day)
	step := caviarStep(caviarParams(made.params(day)), window, historicalVaR(window, p))
	return Working{CDF: sampleCDF(sorted(window, day)), NoDistribution: true, Steps: []Step{step}}
}

// caviarStep works out the VaR of the day after some returns, given that of the first.
func caviarStep(b caviar.Params, returns []float64, first float64) Step {
	before, move := b.Run(returns[:len(returns)-1], first), math.Abs(returns[len(returns)-1])
	return Step{
		Name: "VaR", Formula: "b0 + b1·VaR + b2·|r| of the day before", Sum: "{} + {} × {} + {} × {}",
		Terms:  []Term{{b.B0, 1}, {b.B1, 0}, {before, 1}, {b.B2, 0}, {move, 1}},
		Result: Term{b.B0 + b.B1*before + b.B2*move, 1},
	}
}

func (m *filtered) explain(day int, p float64, made Forecast) Working {
	v := m.volatility
	window, _ := v.windows()(day)
	variance := v.covariance.explain(day, explainVariance(v.processes.on(day), window))
	w := m.explainTail(day, p, sorted(m.residuals()(day), m.spec.estimatedOn(day)))
	sigma, q := math.Sqrt(variance.Result.Value), w.Steps[len(w.Steps)-1].Result.Value
	last := Step{Name: "VaR", Formula: "σ × -q", Sum: "{} × {}", Terms: []Term{{sigma, 1}, {-q, 0}}}
	mean, before := 0.0, []Step{variance}
	if made.mean != nil {
		mean, before = made.mean[day], []Step{m.spec.explainMean(v.position, day, window.Returns), variance}
		last.Formula, last.Sum, last.Terms = "σ × -q - μ", "{} × {} - {}", append(last.Terms, Term{mean, 1})
	}
	last.Result = Term{0 - sigma*q - mean, 1}
	w.Steps = slices.Concat(before, w.Steps, []Step{last})
	w.FilterFailed = v.processes.hasFailed(day)
	_, w.TailFailed = m.tail.at(day, p)
	standard := w.CDF
	w.CDF = func(r float64) float64 { return standard((r - mean) / max(sigma, 1e-100)) }
	return w
}

// explainTail works out q. Its CDF is that of z.
func (m *filtered) explainTail(day int, p float64, residuals []Outcome) Working {
	tail := findDist(m.spec.Dist)
	d, _ := m.tail.at(day, p)
	w := Working{Steps: []Step{{Name: "q"}}, CDF: sampleCDF(residuals)}
	explainer, explains := d.(dist.Explainer)
	switch {
	case tail.Smoothed != nil:
		var z []float64
		for _, residual := range residuals {
			z = append(z, residual.Value)
		}
		plain, _ := m.spec.quantile(len(z), p).Of(z)
		quantile, _ := m.smoothed(p)(z)
		w.Steps[0] = Step{
			Name: "q", Formula: "the empirical quantile + the shift to its mean over resamples",
			Sum: "{} + {}", Terms: []Term{{plain, 0}, {quantile - plain, 0}}, Result: Term{quantile, 0},
		}
		w.CDF = tail.LawOf(nil, func() []float64 { return z }).CDF
	case tail.Empirical != nil && tail.Empirical(p):
		w = readQuantile(m.spec, residuals, p, 0)
		w.Scaled, w.Steps[len(w.Steps)-1].Name = true, "q"
	case explains:
		w.Steps[0] = stepOf(explainer.Explain(p))
	case d == dist.Distribution(dist.Normal{}):
		w.Steps[0].Formula, w.Steps[0].Result = fmt.Sprintf("the normal's %g quantile", p), Term{d.Quantile(p), 0}
	default:
		var params []string
		for _, param := range d.Params() {
			params = append(params, fmt.Sprintf("%s %.3g", param.Name, param.Value))
		}
		w.Steps[0].Formula = fmt.Sprintf("the %g quantile of the tail (%s)", p, strings.Join(params, ", "))
		w.Steps[0].Result = Term{d.Quantile(p), 0}
	}
	if empirical := w.CDF; d != nil {
		w.CDF = func(z float64) float64 {
			if share := d.CDF(z); !math.IsNaN(share) {
				return share
			}
			return max(empirical(z), modelledShare(d)) // beyond the tail that d is of
		}
	}
	return w
}
