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
	firstVaR, p             float64
	scale, largest          float64 // the mean size of a return, and the greatest
	sumOfLosses, sumOfSizes float64
	losses, sizes           []float64      // of each day but the first, and of the return before it
	worse                   [rungs][]int32 // the days whose loss is above each rung, once they are needed
	isListed                [rungs]bool

	memory         float64   // the B1 of the levels and shocks
	levels, shocks []float64 // the levels end where they have settled

	near, above []int32 // the days that are the regression's first points, and those pooled above them
	reached     []int32 // room for the result of reaching
	regression  regression
}

// solution is the best parameters for one B1, with the two days on which their VaR equals the loss.
type solution struct {
	Params
	through [2]int32
	loss    float64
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

func (f *profile) reset(returns []float64, firstVaR, p float64) {
	n := len(returns) - 1
	f.firstVaR, f.p, f.memory, f.isListed = firstVaR, p, math.NaN(), [rungs]bool{true}
	f.losses, f.sizes, f.shocks = resized(f.losses, n), resized(f.sizes, n), resized(f.shocks, n)
	var sumOfLosses, sumOfSizes, largest float64
	losses, sizes, size := f.losses, f.sizes, math.Abs(returns[0])
	for t, r := range returns[1:] {
		losses[t], sizes[t] = -r, size
		sumOfLosses, sumOfSizes = sumOfLosses-r, sumOfSizes+size
		if size > largest {
			largest = size
		}
		size = math.Abs(r)
	}
	f.sumOfLosses, f.sumOfSizes, f.largest, f.scale = sumOfLosses, sumOfSizes, largest, (sumOfSizes+size)/float64(n+1)
	for t := len(f.worse[0]); t < n; t++ {
		f.worse[0] = append(f.worse[0], int32(t))
	}
	f.worse[0] = f.worse[0][:n]
}

func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// isFollowedBy reports whether the returns are the window moved on by a day.
func (f *profile) isFollowedBy(returns []float64) bool {
	if len(returns) != len(f.losses)+1 {
		return false
	}
	for t, loss := range f.losses {
		if loss != -returns[t] {
			return false
		}
	}
	return true
}

// daysAbove returns at least the days whose loss is above the given one, in order.
func (f *profile) daysAbove(loss float64) []int32 {
	i := rungs - 1
	for i > 0 && !(f.rung(i) < loss) {
		i--
	}
	if !f.isListed[i] {
		below := i - 1
		for !f.isListed[below] {
			below--
		}
		worse, kept, rung, losses := resized(f.worse[i], len(f.losses)), 0, f.rung(i), f.losses
		for _, t := range f.worse[below] {
			worse[kept] = t
			if losses[t] > rung {
				kept++
			}
		}
		f.worse[i], f.isListed[i] = worse[:kept], true
	}
	return f.worse[i]
}

// leastVaR is a floor under the window's VaRs: without shocks, they would go from the first to B0/(1 - B1).
func (f *profile) leastVaR(b Params) float64 { return min(f.firstVaR, b.B0/(1-b.B1)) }

// solve returns the best parameters with the guess's B1.
func (f *profile) solve(guess solution) solution {
	f.run(guess.B1)
	// The band starts wide enough for about a dozen days.
	for band := f.scale * min(2/(f.p*float64(len(f.losses)+1)), 0.4); ; band *= 4 {
		if !(band > 0 && band < 30*f.scale) {
			band = math.Inf(1)
		}
		f.pool(guess.Params, band)
		r := &f.regression
		r.best.slope, r.through = guess.B2, [2]int{slices.Index(f.near, guess.through[0]), slices.Index(f.near, guess.through[1])}
		if min(r.through[0], r.through[1]) < 0 {
			r.through = [2]int{}
		}
		line, loss := r.fit(1 - f.p)
		fitted := solution{Params: Params{line.intercept, guess.B1, line.slope}, loss: loss}
		if max(r.through[0], r.through[1]) < len(f.near) {
			fitted.through = [2]int32{f.near[r.through[0]], f.near[r.through[1]]}
		}
		// Pooling never raises the loss, and leaves it as it is unless a pooled day has changed sides.
		if math.IsInf(band, 1) || f.staysWithin(guess.Params, fitted.Params, band) {
			return fitted
		}
		guess.through = fitted.through
	}
}

// pooled is the sums of some days' terms.
type pooled struct{ level, shock, target float64 }

func (s pooled) plus(other pooled, sign float64) pooled {
	return pooled{s.level + sign*other.level, s.shock + sign*other.shock, s.target + sign*other.target}
}

func (s pooled) point() point { return point{s.shock / s.level, s.target / s.level, s.level} }

// run sets the levels and the shocks of a B1. It takes four days at a time, since each step waits for the last.
func (f *profile) run(memory float64) {
	f.memory = memory
	square := memory * memory
	fourth, shock := square*square, 0.0
	sizes, shocks := f.sizes, f.shocks[:len(f.sizes)]
	t := 0
	for ; t < len(sizes)-3; t += 4 {
		from, to := sizes[t:t+4:t+4], shocks[t:t+4:t+4]
		early, late := from[1]+memory*from[0], from[3]+memory*from[2]
		second := early + square*shock
		to[0], to[1], to[2] = from[0]+memory*shock, second, from[2]+memory*second
		shock = late + square*early + fourth*shock
		to[3] = shock
	}
	for ; t < len(sizes); t++ {
		shock = sizes[t] + memory*shock
		shocks[t] = shock
	}
	// Day t's level is (1 - B1^(t+1))/(1 - B1).
	levels, settled, lacking := resized(f.levels, len(sizes)+4), 1/(1-memory), memory/(1-memory)
	cube := square * memory
	for t = 0; t < len(levels)-4; {
		to := levels[t : t+4 : t+4]
		to[0], to[1], to[2], to[3] = settled-lacking, settled-memory*lacking, settled-square*lacking, settled-cube*lacking
		if t += 4; lacking < 1e-15 {
			break
		}
		lacking *= fourth
	}
	f.levels = levels[:t]
}

func (f *profile) level(t int32) float64 { return f.levels[min(int(t), len(f.levels)-1)] }

// total pools all the days, given the terms of the newest: summing a recursion leaves only its last value.
func (f *profile) total(memory, level, shock float64) pooled {
	n := float64(len(f.losses))
	all := pooled{level: (n - memory*level) / (1 - memory), shock: (f.sumOfSizes - memory*shock) / (1 - memory)}
	all.target = f.sumOfLosses - f.firstVaR*(n-(1-memory)*all.level)
	return all
}

// reaching lists the days whose loss is at least constant + perLevel·level + perShock·shock, and above least.
func (f *profile) reaching(least, constant, perLevel, perShock float64) []int32 {
	days := f.daysAbove(least)
	f.reached = resized(f.reached, len(days))
	reached, kept := f.reached, 0
	losses, shocks, levels := f.losses, f.shocks[:len(f.losses)], f.levels
	for len(days) > 0 && int(days[0]) < len(levels) {
		t := days[0]
		reached[kept], days = t, days[1:]
		if losses[t]-perShock*shocks[t] >= constant+perLevel*levels[t] {
			kept++
		}
	}
	constant += perLevel * levels[len(levels)-1]
	for _, t := range days {
		reached[kept] = t
		if losses[t]-perShock*shocks[t] >= constant {
			kept++
		}
	}
	return reached[:kept]
}

// pool makes a point of each day whose loss is within a band of the guessed VaR, and one of each side's others.
func (f *profile) pool(guess Params, band float64) {
	memory, points := guess.B1, f.regression.points[:0]
	var above, near pooled
	f.near, f.above = f.near[:0], f.above[:0]
	// What is carried from the first VaR is firstVaR·B1^t, and B1^t = 1 - (1 - B1)·level.
	perLevel := guess.B0 - f.firstVaR*(1-memory)
	for _, t := range f.reaching(f.leastVaR(guess)-band, f.firstVaR-band, perLevel, guess.B2) {
		loss, level, shock := f.losses[t], f.level(t), f.shocks[t]
		day := pooled{level, shock, loss - f.firstVaR*(1-(1-memory)*level)}
		if loss-f.firstVaR-perLevel*level-guess.B2*shock > band {
			above, f.above = above.plus(day, 1), append(f.above, t)
		} else {
			near, f.near, points = near.plus(day, 1), append(f.near, t), append(points, day.point())
		}
	}
	newest := int32(len(f.losses) - 1)
	all := f.total(memory, f.level(newest), f.shocks[newest])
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
	carried := f.firstVaR * (1 - memory)
	excess := func(b Params, t int32) float64 {
		return f.losses[t] - f.firstVaR - (b.B0-carried)*f.level(t) - b.B2*f.shocks[t]
	}
	for _, t := range f.above {
		if excess(fitted, t) < 0 {
			return false
		}
	}
	for _, t := range f.reaching(f.leastVaR(fitted), f.firstVaR, fitted.B0-carried, fitted.B2) {
		if excess(guess, t) < -band {
			return false
		}
	}
	return true
}
