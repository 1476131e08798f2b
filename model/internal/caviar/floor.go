package caviar

import "math"

// floor bounds the least loss of one B1 from below as the window slides, at a cost that does not depend on the window.
//
// It is the dual of the quantile regression. Give each day a share u from 0 to 1, so that Σ(u - p)·level and Σ(u - p)·shock
// are zero. Then no B0 and B2 have a loss under Σ(u - p)·target. The days above the last fitted VaR keep a share of 1 and those
// below it 0, and the two on it take what is left. So the floor is the least loss itself until a day changes sides.
type floor struct {
	memory   float64
	above    tracked
	on       [2]tracked
	newest   tracked
	daysLeft int // until one of the days with a share leaves the window
}

// tracked is the sums of some days' terms. The power is B1^t, the weight that day t gives to the window's first return.
type tracked struct{ loss, level, shock, power float64 }

// longestFloor days are too few for a power that has underflowed to come to matter.
const longestFloor = 128

// floor returns that of the last solution. It has no days left unless the solution passes through two days.
func (f *profile) floor() floor {
	r := &f.regression
	if r.through[0] == r.through[1] || max(r.through[0], r.through[1]) >= len(f.near) {
		return floor{}
	}
	b := floor{memory: f.memory, daysLeft: longestFloor}
	decay := math.Log(f.memory)
	add := func(sum *tracked, t int32) {
		sum.loss, sum.level, sum.shock = sum.loss+f.losses[t], sum.level+f.level(t), sum.shock+f.shocks[t]
		if float64(t-longestFloor)*decay > -40 {
			sum.power += math.Exp(float64(t) * decay)
		}
		b.daysLeft = min(b.daysLeft, int(t))
	}
	for _, t := range f.above {
		add(&b.above, t)
	}
	for i, t := range f.near {
		switch p := r.points[i]; {
		case i == r.through[0]:
			add(&b.on[0], t)
		case i == r.through[1]:
			add(&b.on[1], t)
		case p.y > r.best.intercept+r.best.slope*p.x:
			add(&b.above, t)
		}
	}
	add(&b.newest, int32(len(f.losses)-1))
	return b
}

// slide moves on to f's window, which has lost a return of the given size. It returns the bound, if there still is one.
func (b *floor) slide(f *profile, left float64) (least float64, ok bool) {
	if b.daysLeft == 0 {
		return 0, false
	}
	b.daysLeft--
	for _, sum := range [...]*tracked{&b.above, &b.on[0], &b.on[1], &b.newest} {
		sum.level, sum.shock = sum.level-sum.power, sum.shock-left*sum.power
		if sum.power > 0 {
			sum.power /= b.memory
		}
	}
	newest := &b.newest
	newest.level, newest.shock = 1+b.memory*newest.level, f.sizes[len(f.sizes)-1]+b.memory*newest.shock
	newest.power *= b.memory

	all, one, other := f.total(b.memory, newest.level, newest.shock), &b.on[0], &b.on[1]
	first, second, ok := shares(one.level, one.shock, other.level, other.shock, f.p*all.level-b.above.level, f.p*all.shock-b.above.shock)
	target := func(sum *tracked) float64 { return sum.loss - f.firstVaR*b.memory*sum.power }
	return target(&b.above) + first*target(one) + second*target(other) - f.p*all.target, ok
}
