package backtest

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// Foresight returns by how many days the VaR seems to be dated too early, or 0.
//
// A forecast rises after a large move. Under a true one, the size of a day's return in units of its VaR
// is unrelated to how the VaR has changed up to that day, even if the position has. So a strong
// correlation of the two, stronger than with the day before's return, betrays a VaR that has seen its day.
func (s Sample) Foresight() (days int) {
	const furthest, leastDays, leastZ = 3, 30, 4
	size := func(r float64) float64 { return r * r }
	loss := func(r float64) float64 { return size(min(r, 0)) }
	best := 0.0
	for _, news := range []func(float64) float64{size, loss} {
		honest, _ := s.reaction(-1, news)
		for ahead := range furthest {
			correlation, n := s.reaction(ahead, news)
			if n >= leastDays && correlation*math.Sqrt(float64(n)) > leastZ && correlation > max(2*honest, best, 0.15) {
				best, days = correlation, ahead+1
			}
		}
	}
	return days
}

// reaction correlates each day's change of the VaR with the news in the return so many days ahead.
func (s Sample) reaction(ahead int, news func(float64) float64) (correlation float64, n int) {
	var changes, moves []float64
	for day := 1; day < len(s.VaR) && day+ahead < len(s.VaR); day++ {
		if s.VaR[day-1] > 0 && s.VaR[day] > 0 && s.VaR[day+ahead] > 0 && !s.isMissing(day+ahead) {
			changes = append(changes, math.Log(s.VaR[day]/s.VaR[day-1]))
			moves = append(moves, min(news(s.Returns[day+ahead]/s.VaR[day+ahead]), 2)) // so that no one crash decides
		}
	}
	if len(changes) < 2 {
		return 0, 0
	}
	correlation = stat.Correlation(changes, moves, nil)
	if math.IsNaN(correlation) {
		return 0, 0
	}
	return correlation, len(changes)
}
