package caviar

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestDescentFindsTheBestOfAllLines(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var r regression
	for range 200 {
		level, trend := 0.5+0.49*random.Float64(), random.NormFloat64()
		r.points = r.points[:0]
		for range 40 {
			x := random.Float64()
			r.points = append(r.points, point{x, trend*x + random.NormFloat64(), 1 + random.Float64()})
		}
		// The best line is level through one point, or rises through two.
		want := math.Inf(1)
		for _, a := range r.points {
			for _, b := range r.points {
				slope, loss := 0.0, 0.0
				if a != b {
					slope = max((b.y-a.y)/(b.x-a.x), 0)
				}
				for _, p := range r.points {
					residual := p.y - a.y - slope*(p.x-a.x)
					loss += p.weight * max(level*residual, (level-1)*residual)
				}
				want = min(want, loss)
			}
		}
		if _, got := r.fit(level); math.Abs(got-want) > 1e-9 {
			t.Fatalf("loss %g, want %g", got, want)
		}
	}
}
