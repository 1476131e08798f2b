package caviar

import "math"

// profile finds the best B0 and B2 for one B1.
//
// On day t the VaR is B0·level + B2·shock + carried, and dividing by level leaves a quantile regression
// on one variable. Only days near the line decide it. So, given a good guess, the days far above are
// pooled into one point and those far below into another (Portnoy and Koenker, 1997).
type profile struct {
	returns        []float64
	firstVaR, p    float64
	scale, largest float64 // the mean size of a return, and the greatest
	sumOfLosses    float64

	regression regression
}

func (f *profile) reset(returns []float64, firstVaR, p float64) {
	f.returns, f.firstVaR, f.p = returns, firstVaR, p
	f.scale, f.largest, f.sumOfLosses = 0, math.Abs(returns[0]), 0
	for _, r := range returns[1:] {
		f.scale += math.Abs(r) / float64(len(returns))
		f.largest = max(f.largest, math.Abs(r))
		f.sumOfLosses -= r
	}
}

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

// pool makes a point of each day whose loss is within a band of the guessed VaR, and one of each side's others.
func (f *profile) pool(guess Params, band float64) {
	memory, points := guess.B1, f.regression.points[:0]
	var level, shock float64
	var all, above, near pooled
	valueAtRisk, days := f.firstVaR, f.returns[1:]
	for t, r := range f.returns[:len(days)] {
		size := math.Abs(r)
		level = 1 + memory*level
		shock = size + memory*shock
		valueAtRisk = guess.B0 + guess.B2*size + memory*valueAtRisk
		all.level += level
		all.shock += shock
		if excess := -days[t] - valueAtRisk; excess >= -band {
			day := pooled{level, shock, -days[t] - f.firstVaR*(1-(1-memory)*level)}
			if excess > band {
				above = above.plus(day, 1)
				continue
			}
			near = near.plus(day, 1)
			points = append(points, day.point())
		}
	}
	// What is carried from the first VaR is firstVaR·B1^t, and B1^t = 1 - (1 - B1)·level.
	all.target = f.sumOfLosses - f.firstVaR*(float64(len(days))-(1-memory)*all.level)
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
	guessed, found, days := f.firstVaR, f.firstVaR, f.returns[1:]
	for t, r := range f.returns[:len(days)] {
		size := math.Abs(r)
		guessed = guess.B0 + guess.B2*size + memory*guessed
		found = fitted.B0 + fitted.B2*size + memory*found
		if loss := -days[t]; loss > found && loss < guessed-band || loss < found && loss > guessed+band {
			return false
		}
	}
	return true
}
