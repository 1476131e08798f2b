package backtest

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// A cell of a quantileTable is the numbers that share an exponent and the first cellBits of a mantissa.
const (
	cellBits  = 6
	cellShift = 52 - cellBits
	octaves   = 20 // the table reaches down to 2⁻²⁰ of a half
)

// quantileTable gives Φ⁻¹ for simulated PITs, to 10⁻¹², by Taylor's series about the middle of a cell, which takes no logarithm.
// Its zero value is ready to use.
type quantileTable [octaves << cellBits]struct{ y, slope float64 } // both are 0 until known

func (q *quantileTable) at(p float64) float64 {
	cell := math.Float64bits(p) >> cellShift
	index := math.Float64bits(0.5)>>cellShift - 1 - cell
	if index >= uint64(len(q)) {
		return distuv.UnitNormal.Quantile(p)
	}
	middle, known := math.Float64frombits(cell<<cellShift|1<<(cellShift-1)), &q[index]
	if known.slope == 0 {
		known.y = distuv.UnitNormal.Quantile(middle)
		known.slope = 1 / distuv.UnitNormal.Prob(known.y)
	}
	y, t := known.y, (p-middle)*known.slope
	u, v := y*t, t*t
	w := u * u
	return y + t*(1+u*(1.0/2+w*(1.0/4)+v*(7.0/24))+w*(1.0/3+w*(1.0/5)+v*(46.0/120))+v*(1.0/6+v*(7.0/120)))
}
