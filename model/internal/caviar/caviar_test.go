package caviar

import (
	"flag"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"varscope/model/internal/fixture"
	"varscope/model/internal/order"
)

var every = flag.Int("every", 700, "days between the windows that are searched exhaustively")

func historicalVaR(window []float64, p float64) float64 {
	at := order.Linear.At(len(window), p)
	quantile, _ := at.Of(slices.Sorted(slices.Values(window)))
	return -quantile
}

func lossOf(b Params, window []float64, valueAtRisk, p float64) (loss float64) {
	for _, r := range window {
		loss += max(p*(r+valueAtRisk), (p-1)*(r+valueAtRisk))
		valueAtRisk = b.B0 + b.B1*valueAtRisk + b.B2*math.Abs(r)
	}
	return loss
}

// exhaustively solves the whole regression at every thousandth of B1.
func exhaustively(window []float64, firstVaR, p float64) float64 {
	least := math.Inf(1)
	var r regression
	for step := range 991 {
		memory := float64(step) / 1000
		r.points = r.points[:0]
		level, shock, carried := 0.0, 0.0, firstVaR
		for t, x := range window[:len(window)-1] {
			level, shock, carried = 1+memory*level, math.Abs(x)+memory*shock, memory*carried
			r.points = append(r.points, point{shock / level, (-window[t+1] - carried) / level, level})
		}
		line, _ := r.fit(1 - p)
		least = min(least, lossOf(Params{line.intercept, memory, line.slope}, window, firstVaR, p))
	}
	return least
}

func TestTheSearchIsAsGoodAsAnExhaustiveOne(t *testing.T) {
	windows, worse, worst := 0, 0, 0.0
	for _, returns := range slices.Concat(fixture.Returns(t, "sp500"), fixture.Returns(t, "fx"), fixture.Returns(t, "metals")) {
		for _, p := range []float64{0.01, 0.05} {
			var e Estimator
			for day := 1; day+250 < len(returns); day += *every {
				before, window := returns[day-1:day+249], returns[day:day+250]
				e.Fit(before, historicalVaR(before, p), p)
				first := historicalVaR(window, p)
				excess := lossOf(e.Fit(window, first, p), window, first, p)/exhaustively(window, first, p) - 1
				windows++
				worst = max(worst, excess)
				if excess > 1e-4 {
					worse++
				}
			}
		}
	}
	t.Logf("%d of %d windows are worse by over 0.01%%, and the worst by %.3f%%", worse, windows, 100*worst)
	if worse*100 > windows || worst > 2e-3 {
		t.Fail()
	}
}

// The losses are from SciPy's linear programming. B1 = 0.885 is a local minimum, with 6.5391 and a VaR of 1.806.
func TestTheLowestOfTwoMinimaIsFound(t *testing.T) {
	content, err := os.ReadFile("testdata/two-minima.csv")
	if err != nil {
		t.Fatal(err)
	}
	var window []float64
	for _, cell := range strings.Fields(string(content))[1:251] {
		r, _ := strconv.ParseFloat(cell, 64)
		window = append(window, r)
	}
	first := historicalVaR(window, 0.01)
	fitted := new(Estimator).Fit(window, first, 0.01)
	fixture.Near(t, "the local minimum", lossOf(Params{0.1736679, 0.885, 0.04689881}, window, first, 0.01), 6.5391, 1e-4)
	fixture.Near(t, "loss", lossOf(fitted, window, first, 0.01), 6.4568, 1e-4)
	fixture.Near(t, "VaR", fitted.Run(window, first), 2.05927, 1e-4)
}

// A new Estimator solves every step of the grid, and one that slides relies on floors.
func TestFloorsAreBelowTheLossAndDoNotChangeTheFit(t *testing.T) {
	returns, skipped := fixture.LastThousand(t), 0
	for _, p := range []float64{0.01, 0.05} {
		var sliding Estimator
		for day := range 150 {
			var fresh Estimator
			window := returns[day : day+250]
			first := historicalVaR(window, p)
			got, want := sliding.Fit(window, first, p), fresh.Fit(window, first, p)
			fixture.Relative(t, "loss", lossOf(got, window, first, p), lossOf(want, window, first, p), 1e-9)
			for step, at := range sliding.grid {
				if least := fresh.grid[step].loss; at.loss > least*(1+1e-9) {
					t.Fatalf("day %d, step %d: the floor is %g, and the loss %g", day, step, at.loss, least)
				}
				if !at.isSolved {
					skipped++
				}
			}
		}
	}
	if skipped < 300*gridSteps/5 {
		t.Errorf("only %d steps were skipped", skipped)
	}
}
