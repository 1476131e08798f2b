package caviar

type point struct{ x, y, weight float64 }

type line struct{ intercept, slope float64 }

// regression is a weighted quantile regression on one variable, with a slope of at least zero.
//
// The best line passes through two points. Wesolowsky's descent turns the line about one of
// them to the best slope, where it meets another, and repeats from there until nothing is gained.
type regression struct {
	points     []point
	candidates []candidate
	slope      float64 // of the last fit, as the start of the next
}

// candidate is a point's claim to be the next one on the line.
type candidate struct {
	value, weight float64
	index         int
}

func (r *regression) fit(level float64) (line, float64) {
	best, pivot := r.shift(r.slope, level)
	least := r.loss(best, level)
	for turns := range 100 {
		turned, next := r.turn(pivot, best.slope, level)
		loss := r.loss(turned, level)
		// The first line may pass through two points already, and then it must be turned about both.
		if !(loss < least*(1-1e-12)) && turns > 0 {
			break
		}
		best, least, pivot = turned, loss, next
	}
	// The loss is convex, so if the free slope is negative the best allowed one is zero.
	if best.slope < 0 {
		best, _ = r.shift(0, level)
		least = r.loss(best, level)
	}
	r.slope = best.slope
	return best, least
}

func (r *regression) loss(l line, level float64) float64 {
	var all, above float64
	for _, p := range r.points {
		residual := p.weight * (p.y - l.intercept - l.slope*p.x)
		all += residual
		if residual > 0 {
			above += residual
		}
	}
	return above - (1-level)*all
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
