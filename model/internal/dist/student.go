package dist

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"varscope/model/internal/method"
	"varscope/model/internal/numeric"
	"varscope/model/internal/optimize"
)

// The ways to estimate the degrees of freedom, as values of Options.DF.
const (
	DFLikelihood = 0
	DFMoments    = -1
)

const leastDF, mostDF = 2.1, 200

var student = Definition{
	Info: method.Info{
		Name:    "t",
		Title:   "Student t",
		Assumes: "Scaled returns are symmetric with fat tails. The fewer the degrees of freedom ν, the fatter; near 200 it is the normal.",
		Formula: "q = the t(ν) p-quantile times √((ν-2)/ν), which gives unit variance",
		Options: []string{"df", "t-scale"},
	},
	New: func(o Options) (Distribution, Estimator) {
		if o.DF > 2 {
			return StudentsT{o.DF, o.RawScale}, nil
		}
		estimate := LikeliestDF
		if o.DF == DFMoments {
			estimate = momentsDF
		}
		return nil, func(z []float64) (Distribution, bool) { return StudentsT{estimate(z), o.RawScale}, true }
	},
}

// StudentsT is the t distribution, scaled to unit variance unless Raw.
type StudentsT struct {
	DF  float64
	Raw bool
}

// Params implements Distribution.
func (t StudentsT) Params() []method.Param { return []method.Param{{Name: "ν", Value: t.DF}} }

// Tail implements Distribution. The mean below q is -f(q)·(ν+q²)/((ν-1)p).
func (t StudentsT) Tail(p float64) (quantile, mean float64) {
	d := distuv.StudentsT{Sigma: 1, Nu: t.DF}
	quantile = d.Quantile(p)
	mean = -d.Prob(quantile) * (t.DF + quantile*quantile) / ((t.DF - 1) * p)
	if t.Raw {
		return quantile, mean
	}
	scale := math.Sqrt((t.DF - 2) / t.DF)
	return quantile * scale, mean * scale
}

// inverseDFs spans the allowed 1/ν, in which the likelihood is close to a parabola.
var inverseDFs = []float64{1.0 / mostDF, 0.1, 0.2, 0.33, 1 / leastDF}

// LikeliestDF maximises the likelihood of the unit-variance t.
func LikeliestDF(z []float64) float64 {
	return 1 / optimize.Scan(func(inverse float64) float64 {
		df := 1 / inverse
		logs, scale := numeric.NewLogSum(), 1/(df-2)
		for _, x := range z {
			logs = logs.Plus(1 + x*x*scale)
		}
		upper, _ := math.Lgamma((df + 1) / 2)
		lower, _ := math.Lgamma(df / 2)
		return (df+1)/2*logs.Total() - float64(len(z))*(upper-lower+math.Log(scale)/2)
	}, inverseDFs, 1e-6)
}

// momentsDF matches the excess kurtosis, which is 6/(ν-4).
func momentsDF(z []float64) float64 {
	m2, _, m4 := numeric.CentralMoments(z)
	if excess := m4/(m2*m2) - 3; excess > 0 {
		return min(4+6/excess, mostDF)
	}
	return mostDF
}
