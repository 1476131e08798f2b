package caviar

import "math"

type point struct{ x, y, weight float64 }

type line struct{ intercept, slope float64 }

// regression is a weighted quantile regression on one variable, with a slope of at least zero.
//
// The best line passes through two points. Wesolowsky's descent turns the line about one of
// them to the best slope, where it meets another, and repeats from there until nothing is gained.
type regression struct {
	points     []point
	candidates []candidate
	best       line   // of the last fit. Its slope starts the next
	through    [2]int // the two points on that line, which the next fit tries first. They are equal if there are not two
}

// candidate is a point's claim to be the next one on the line.
type candidate struct {
	value, weight float64
	index         int
}

func (r *regression) fit(level float64) (line, float64) {
	best, through := r.start(level)
	least, isBest := r.judge(best, through, level)
	for turns := 0; turns < 100 && !isBest; turns++ {
		turned, next := r.turn(through[1], best.slope, level)
		var loss float64
		loss, isBest = r.judge(turned, [2]int{through[1], next}, level)
		// The first line may pass through two points already, and then it must be turned about both.
		if !(loss < least*(1-1e-12)) && turns > 0 && !isBest {
			break
		}
		best, least, through = turned, loss, [2]int{through[1], next}
	}
	// The loss is convex, so if the free slope is negative the best allowed one is zero.
	if best.slope < 0 {
		best, through[0] = r.shift(0, level)
		through[1] = through[0]
		least, _ = r.judge(best, through, level)
	}
	r.best, r.through = best, through
	return best, least
}

// start returns the first line of a descent, and the points on it.
func (r *regression) start(level float64) (line, [2]int) {
	if max(r.through[0], r.through[1]) < len(r.points) {
		if a, b := r.points[r.through[0]], r.points[r.through[1]]; math.Abs(b.x-a.x) > 1e-6*b.x {
			slope := (b.y - a.y) / (b.x - a.x)
			return line{a.y - slope*a.x, slope}, r.through
		}
	}
	shifted, pivot := r.shift(r.best.slope, level)
	return shifted, [2]int{pivot, pivot}
}

// judge returns the loss of a line through two points, and whether they prove it the best. They do if shares of them
// make up the points above the line to 1 - level of all the weight, and of all the weight times x.
func (r *regression) judge(l line, through [2]int, level float64) (loss float64, isBest bool) {
	var weight, moment float64 // that are lacking
	for i, p := range r.points {
		residual := p.y - l.intercept - l.slope*p.x
		part := (1 - level) * p.weight
		if residual > 0 && i != through[0] && i != through[1] {
			part -= p.weight
		}
		loss, weight, moment = loss-part*residual, weight+part, moment+part*p.x
	}
	a, b := r.points[through[0]], r.points[through[1]]
	_, _, isBest = shares(a.weight, a.weight*a.x, b.weight, b.weight*b.x, weight, moment)
	return loss, isBest
}

// shares solves first·(a0, a1) + second·(b0, b1) = (sum0, sum1), and reports whether both are clearly determined and from 0 to 1.
func shares(a0, a1, b0, b1, sum0, sum1 float64) (first, second float64, ok bool) {
	determinant := a0*b1 - a1*b0
	first, second = (sum0*b1-sum1*b0)/determinant, (a0*sum1-a1*sum0)/determinant
	return first, second, math.Abs(determinant) > 1e-6*a0*b1 && first >= 0 && first <= 1 && second >= 0 && second <= 1
}

// shift returns the best line with this slope, and a point on it.
func (r *regression) shift(slope, level float64) (line, int) {
	candidates, total, highest := r.candidates[:0], 0.0, r.points[0].y-slope*r.points[0].x
	for i, p := range r.points {
		value := p.y - slope*p.x
		candidates = append(candidates, candidate{value, p.weight, i})
		total += p.weight
		if value > highest {
			highest = value
		}
	}
	r.candidates = candidates
	// Few points lie above the line, so half of the highest is a good first cut.
	chosen := weightedQuantile(candidates, level*total, highest/2)
	return line{chosen.value, slope}, chosen.index
}

// turn returns the best line through a point, and another point on it.
func (r *regression) turn(pivot int, slope, level float64) (line, int) {
	centre := r.points[pivot]
	candidates, target := r.candidates[:0], 0.0
	for i, p := range r.points {
		if run := p.x - centre.x; run != 0 {
			size := max(run, -run)
			// The target is level of the weight to the right of the pivot, and 1 - level of that to its left.
			target += p.weight * (size/2 + (level-0.5)*run)
			candidates = append(candidates, candidate{(p.y - centre.y) / run, p.weight * size, i})
		}
	}
	r.candidates = candidates
	if len(candidates) > 0 {
		chosen := weightedQuantile(candidates, target, slope)
		slope, pivot = chosen.value, chosen.index
	}
	return line{centre.y - slope*centre.x, slope}, pivot
}

// weightedQuantile returns the first candidate, in order of value, at which the weights
// reach target. It overwrites them, discarding one side of a cut at a time.
func weightedQuantile(candidates []candidate, target, cut float64) candidate {
	for {
		var below, through float64
		equal := -1
		for i, c := range candidates {
			var lower float64
			if c.value < cut {
				lower = c.weight
			}
			if below += lower; c.value == cut {
				through, equal = through+c.weight, i
			}
		}
		keepLower := below >= target
		if !keepLower && below+through >= target && equal >= 0 {
			return candidates[equal]
		}
		fallback, kept := candidates[max(equal, 0)], 0
		for _, c := range candidates {
			if candidates[kept] = c; c.value != cut && (c.value < cut) == keepLower {
				kept++
			}
		}
		if kept == 0 { // rounding has put the target just outside the weights
			return fallback
		}
		if !keepLower {
			target -= below + through
		}
		candidates = candidates[:kept]
		a, b, c := candidates[0].value, candidates[kept/2].value, candidates[kept-1].value
		cut = max(min(a, b), min(max(a, b), c))
	}
}
