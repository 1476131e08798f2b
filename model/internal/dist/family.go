package dist

import (
	"math"

	"varscope/model/internal/numeric"
	"varscope/model/internal/optimize"
)

// Family is a law that can be fitted together with a volatility. Its variables are none for the normal,
// 1/ν for the t, and 1/ν and ξ for the skewed t.
type Family struct {
	Variables int
	DF        float64 // above 2 if it is fixed
}

var skewedFamily = Family{Variables: 2}

// The bounds of an estimated ξ.
const leastSkew, mostSkew = 0.2, 5

// Bound gives a tracker the bounds and starts of the family's variables, from the place first on.
func (f Family) Bound(t *optimize.Tracker, first int) {
	lower, upper, start := []float64{1.0 / maxDF, leastSkew}, []float64{1 / minDF, mostSkew}, []float64{1.0 / 7, 1}
	if f.DF > 2 {
		lower[0], upper[0] = 1/f.DF, 1/f.DF
	}
	copy(t.Lower[first:], lower[:f.Variables])
	copy(t.Upper[first:], upper[:f.Variables])
	for i := range t.Starts {
		copy(t.Starts[i][first:], start[:f.Variables])
	}
}

// At returns the law at some variables.
func (f Family) At(x []float64) Distribution {
	switch {
	case f.Variables == 0:
		return Normal{}
	case f.DF > 2:
		return StudentsT{DF: f.DF}
	case f.Variables == 1:
		return StudentsT{DF: 1 / x[0]}
	}
	return SkewedT{DF: 1 / x[0], Skew: x[1]}
}

// Cost returns minus the log-likelihood of z, and sets its gradient in x. It also sets each day's score:
// the derivative of ln σ - ln f(e/σ) in ln σ, which is 1 + z·f′/f.
func (f Family) Cost(x, z, scores, gradient []float64) float64 {
	n, scores := float64(len(z)), scores[:len(z)]
	if f.Variables == 0 {
		sum := 0.0
		for i, value := range z {
			sum += value * value
			scores[i] = 1 - value*value
		}
		return (sum + n*math.Log(2*math.Pi)) / 2
	}
	t := SkewedT{DF: 1 / x[0], Skew: 1}
	if f.Variables == 2 {
		t.Skew = x[1]
	}
	m, s, logFactor := t.moments()
	df, stretches, logs := t.DF, [2]float64{1 / t.Skew, t.Skew}, numeric.NewLogSum()
	// With a the derivative of the log density in u, these sum its derivatives in m and in s, a·u, and a·|u|.
	var inM, inS, inU, inSize float64
	for i, value := range z {
		y := s*value + m
		stretch := stretches[math.Float64bits(y)>>63]
		u := y * stretch
		w := df - 2 + u*u
		a := -(df + 1) * u / w
		logs = logs.Plus(w)
		inM += a * stretch
		inS += a * stretch * value
		inU += a * u
		inSize += a * math.Abs(u)
		scores[i] = 1 + a*stretch*s*value
	}
	sumOfLogs := logs.Total() - n*math.Log(df-2)
	throughMoments := func(below, above SkewedT, width float64) float64 {
		m0, s0, factor0 := below.moments()
		m1, s1, factor1 := above.moments()
		return (n*(factor1-factor0) + inM*(m1-m0) + inS*(s1-s0)) / width
	}
	const step = 1e-4
	inDF := throughMoments(SkewedT{df - step*(df-2), t.Skew}, SkewedT{df + step*(df-2), t.Skew}, 2*step*(df-2))
	gradient[0] = (inDF - sumOfLogs/2 - inU/(2*(df-2))) * df * df
	if f.Variables == 2 {
		gradient[1] = inSize/t.Skew - throughMoments(SkewedT{df, t.Skew - step}, SkewedT{df, t.Skew + step}, 2*step)
	}
	return (df+1)/2*sumOfLogs - n*logFactor
}

// MeanAbs returns E|z| under a law of a Family.
func MeanAbs(d Distribution) float64 {
	switch t := d.(type) {
	case StudentsT:
		return MeanAbs(SkewedT{t.DF, 1})
	case SkewedT:
		return -2 * t.partialMean(0, t.CDF(0))
	}
	return math.Sqrt(2 / math.Pi)
}

// WithParams returns a Family's law with other values of its Params.
func WithParams(d Distribution, values []float64) Distribution {
	switch d.(type) {
	case StudentsT:
		return StudentsT{DF: values[0]}
	case SkewedT:
		return SkewedT{values[0], values[1]}
	}
	return d
}

// Units returns the natural size of a change in each Param of a Family's law, or 0 for one that is fixed or at a bound.
func Units(d Distribution, fixedDF bool) []float64 {
	unit := func(value, least, most float64) float64 {
		if value < least*1.001 || value > most*0.999 {
			return 0
		}
		return 10 * value
	}
	switch t := d.(type) {
	case StudentsT:
		if fixedDF {
			return []float64{0}
		}
		return []float64{unit(t.DF, minDF, maxDF)}
	case SkewedT:
		return []float64{unit(t.DF, minDF, maxDF), unit(t.Skew, leastSkew, mostSkew)}
	}
	return nil
}
