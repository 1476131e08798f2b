package dist

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"varscope/model/internal/method"
)

var student = Definition{
	Info: method.Info{
		Name:  "t",
		Title: "Student t",
		Brief: "symmetric, with fat tails",
		Assumes: "Scaled returns are symmetric with fat tails. The fewer the degrees of freedom ν, the " +
			"fatter; near 200 it is the normal.",
		Formula: "q = the t(ν) p-quantile times √((ν-2)/ν), which gives unit variance",
		Options: []string{"df", "t-scale"},
	},
	New: func(o Options) (Distribution, Estimator) {
		if o.DF > 2 {
			return StudentsT{DF: o.DF, Raw: o.RawScale}, nil
		}
		return nil, studentEstimator(o)
	},
	Family: func(o Options) Family { return Family{Variables: 1, DF: o.DF} },
}

// StudentsT is Student's t distribution, times √((ν-2)/ν) for unit variance unless Raw.
type StudentsT struct {
	DF  float64 // ν, above 2
	Raw bool
}

func (t StudentsT) scale() float64 {
	if t.Raw {
		return 1
	}
	return math.Sqrt((t.DF - 2) / t.DF)
}

func (t StudentsT) unscaled() distuv.StudentsT { return distuv.StudentsT{Sigma: 1, Nu: t.DF} }

// Params implements Distribution.
func (t StudentsT) Params() []method.Param { return []method.Param{{Name: "ν", Value: t.DF}} }

// Quantile implements Distribution.
func (t StudentsT) Quantile(p float64) float64 { return t.rawQuantile(p) * t.scale() }

// rawQuantile takes Halley's steps from Fisher's expansion, which is several times quicker than gonum's inverse.
// Far in a heavy tail they may not settle, and then that is used.
func (t StudentsT) rawQuantile(p float64) float64 {
	unscaled, df, x := t.unscaled(), t.DF, distuv.UnitNormal.Quantile(p)
	s := x * x
	q := x * (1 + ((s+1)/4+((5*s*s+16*s+3)/96+(((3*s+19)*s+17)*s-15)/384/df)/df)/df)
	peak := unscaled.Prob(0)
	for range 4 {
		newton := (unscaled.CDF(q) - p) / (peak * math.Exp(-(df+1)/2*math.Log1p(q*q/df)))
		q -= newton / (1 + newton*q*(df+1)/(2*(df+q*q)))
		if math.Abs(newton) < 1e-5*math.Abs(q) { // the error is then about its cube
			return q
		}
	}
	return unscaled.Quantile(p)
}

// CDF implements Distribution.
func (t StudentsT) CDF(z float64) float64 { return t.unscaled().CDF(z / t.scale()) }

// LogProb implements Distribution.
func (t StudentsT) LogProb(z float64) float64 {
	return t.unscaled().LogProb(z/t.scale()) - math.Log(t.scale())
}

// TailMean implements Distribution.
func (t StudentsT) TailMean(p float64) float64 {
	_, mean := t.Tail(p)
	return mean
}

// Tail implements Distribution. Before scaling, the mean below q is -f(q)·(ν+q²)/((ν-1)p).
func (t StudentsT) Tail(p float64) (quantile, mean float64) {
	unscaled := t.unscaled()
	quantile = t.rawQuantile(p)
	mean = -unscaled.Prob(quantile) * (t.DF + quantile*quantile) / ((t.DF - 1) * p)
	scale := t.scale()
	return quantile * scale, mean * scale
}

// Explain implements Explainer.
func (t StudentsT) Explain(p float64) method.Step {
	raw := t.rawQuantile(p)
	step := method.Step{Name: "q", Formula: fmt.Sprintf("the quantile of t with ν = %.3g", t.DF), Result: method.N(raw * t.scale())}
	if !t.Raw {
		step.Formula += ", rescaled"
		step.Sum, step.Terms = "{} × {}", []method.Term{method.N(raw), method.N(t.scale())}
	}
	return step
}
