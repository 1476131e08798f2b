package dist

import (
	"gonum.org/v1/gonum/stat/distuv"

	"varscope/model/internal/method"
)

var normal = Definition{
	Info: method.Info{
		Name:    "normal",
		Title:   "Normal",
		Assumes: "Scaled returns follow the bell curve. Markets have more large moves than it allows, so it tends to understate risk at 99% and beyond.",
		Formula: "q = the normal p-quantile (-2.326 at 99%); m = -φ(q)/p",
	},
	New: func(Options) (Distribution, Estimator) { return Normal{}, nil },
}

// Normal is the standard normal distribution.
type Normal struct{}

// Params implements Distribution.
func (Normal) Params() []method.Param { return nil }

// Tail implements Distribution.
func (Normal) Tail(p float64) (quantile, mean float64) {
	quantile = distuv.UnitNormal.Quantile(p)
	return quantile, -distuv.UnitNormal.Prob(quantile) / p
}
