package caviar

import (
	"math"
	"slices"
)

// profile finds the best B0 and B2 for one B1.
//
// On day t the VaR is B0·level + B2·shock + carried, and dividing by level leaves a quantile regression
// on one variable. Only days near the line decide it. So, given a good guess, the days far above are
// pooled into one point and those far below into another (Portnoy and Koenker, 1997).
type profile struct {
	returns                 []float64
	firstVaR, p             float64
	scale, largest          float64 // the mean size of a return, and the greatest
	sumOfLosses, sumOfSizes float64
	days                    []day
	memory                  float64        // the B1 of the days' levels and shocks
	worse                   [rungs][]int32 // the days whose loss is above each rung

	regression regression
}

// Most losses are below every VaR of the window, and need not be looked at. So the days are listed for each
// rung of a ladder of losses, which starts with all of them.
const rungs = 8

func (f *profile) rung(i int) float64 {
	if i == 0 {
		return math.Inf(-1)
	}
	return f.scale * [rungs]float64{1: -0.4, -0.1, 0.2, 0.5, 1, 1.5, 2.2}[i]
}

// day is the loss of one day, and the terms of its VaR.
type day struct {
	loss, size   float64 // the size is that of the day before's return
	level, shock float64
}

func (f *profile) reset(returns []float64, firstVaR, p float64) {
	f.returns, f.firstVaR, f.p = returns, firstVaR, p
	f.scale, f.largest, f.sumOfLosses = 0, math.Abs(returns[0]), 0
	f.days, f.memory, f.sumOfSizes = f.days[:0], math.NaN(), 0
	for t, r := range returns[1:] {
		f.days = append(f.days, day{loss: -r, size: math.Abs(returns[t])})
		f.sumOfSizes += math.Abs(returns[t])
		f.scale += math.Abs(r) / float64(len(returns))
		f.largest = max(f.largest, math.Abs(r))
		f.sumOfLosses -= r
	}
	for t := len(f.worse[0]); t < len(f.days); t++ {
		f.worse[0] = append(f.worse[0], int32(t))
	}
	f.worse[0] = f.worse[0][:len(f.days)]
	for i := 1; i < rungs; i++ {
		worse, kept, rung := slices.Grow(f.worse[i][:0], len(f.days))[:len(f.days)], 0, f.rung(i)
		for _, t := range f.worse[i-1] {
			worse[kept] = t
			if f.days[t].loss > rung {
				kept++
			}
		}
		f.worse[i] = worse[:kept]
	}
}

// daysAbove returns at least the days whose loss is above the given one, in order.
func (f *profile) daysAbove(loss float64) []int32 {
	i := rungs - 1
	for i > 0 && !(f.rung(i) < loss) {
		i--
	}
	return f.worse[i]
}

// leastVaR is a floor under the window's VaRs: without shocks, they would go from the first to B0/(1 - B1).
func (f *profile) leastVaR(b Params) float64 { return min(f.firstVaR, b.B0/(1-b.B1)) }

// solve returns the best parameters with the guess's B1, and their loss.
func (f *profile) solve(guess Params) (Params, float64) {
	// The band starts wide enough for about a dozen days.
	for band := f.scale * min(2/(f.p*float64(len(f.returns))), 0.4); ; band *= 4 {
		if !(band > 0 && band < 30*f.scale) {
			band = math.Inf(1)
		}
		f.pool(guess, band)
		f.regression.slope = guess.B2
		line, loss := f.regression.fit(1 - f.p)
		fitted := Params{line.intercept, guess.B1, line.slope}
		// Pooling never raises the loss, and leaves it as it is unless a pooled day has changed sides.
		if math.IsInf(band, 1) || f.staysWithin(guess, fitted, band) {
			return fitted, loss
		}
	}
}

// pooled is the sums of some days' terms.
type pooled struct{ level, shock, target float64 }

func (s pooled) plus(other pooled, sign float64) pooled {
	return pooled{s.level + sign*other.level, s.shock + sign*other.shock, s.target + sign*other.target}
}

func (s pooled) point() point { return point{s.shock / s.level, s.target / s.level, s.level} }

// run returns the days with the level and the shock of a B1. It takes two at a time, since each step waits for the last.
func (f *profile) run(memory float64) []day {
	days, square := f.days, memory*memory
	if memory == f.memory {
		return days
	}
	f.memory = memory
	var level, shock float64
	for rest := days; len(rest) > 0; rest = rest[2:] {
		first := &rest[0]
		first.level, first.shock = 1+memory*level, first.size+memory*shock
		if len(rest) == 1 {
			break
		}
		second := &rest[1]
		level, shock = 1+memory+square*level, second.size+memory*first.size+square*shock
		second.level, second.shock = level, shock
	}
	return days
}

// pool makes a point of each day whose loss is within a band of the guessed VaR, and one of each side's others.
func (f *profile) pool(guess Params, band float64) {
	memory, points := guess.B1, f.regression.points[:0]
	var above, near pooled
	days := f.run(memory)
	// What is carried from the first VaR is firstVaR·B1^t, and B1^t = 1 - (1 - B1)·level.
	perLevel := guess.B0 - f.firstVaR*(1-memory)
	for _, t := range f.daysAbove(f.leastVaR(guess) - band) {
		d := &days[t]
		if excess := d.loss - f.firstVaR - perLevel*d.level - guess.B2*d.shock; excess >= -band {
			day := pooled{d.level, d.shock, d.loss - f.firstVaR*(1-(1-memory)*d.level)}
			if excess > band {
				above = above.plus(day, 1)
				continue
			}
			near = near.plus(day, 1)
			points = append(points, day.point())
		}
	}
	// Summing a recursion over the days leaves only its last value.
	n, last := float64(len(days)), days[len(days)-1]
	all := pooled{level: (n - memory*last.level) / (1 - memory), shock: (f.sumOfSizes - memory*last.shock) / (1 - memory)}
	all.target = f.sumOfLosses - f.firstVaR*(n-(1-memory)*all.level)
	for _, side := range []pooled{above, all.plus(above, -1).plus(near, -1)} {
		if side.level > 0.5 {
			points = append(points, side.point())
		}
	}
	f.regression.points = points
}

// staysWithin reports whether every day outside the band is on the same side of both VaRs.
func (f *profile) staysWithin(guess, fitted Params, band float64) bool {
	memory := guess.B1
	if (math.Abs(fitted.B0-guess.B0)+math.Abs(fitted.B2-guess.B2)*f.largest)/(1-memory) <= band {
		return true
	}
	carried, days := f.firstVaR*(1-memory), f.run(memory)
	for _, t := range f.daysAbove(min(f.leastVaR(guess), f.leastVaR(fitted))) {
		d := &days[t]
		loss := d.loss - f.firstVaR + carried*d.level
		guessed, found := guess.B0*d.level+guess.B2*d.shock, fitted.B0*d.level+fitted.B2*d.shock
		if loss > found && loss < guessed-band || loss < found && loss > guessed+band {
			return false
		}
	}
	return true
}
