package describe_test

import (
	"math"
	"testing"

	"varscope/model/describe"
	"varscope/model/internal/fixture"
)

// The values are from R 4.2 and its tseries package.
func TestStatisticsMatchR(t *testing.T) {
	returns := fixture.LastThousand(t)
	s, acf := describe.Summarize(returns), describe.ACF(returns, 3)
	pacf := describe.PACF(acf)
	for name, pair := range map[string][2]float64{
		"mean": {s.Mean, 0.00031627447}, "std": {s.Std, 0.012225375},
		"skewness": {s.Skewness, -1.1890311}, "excess kurtosis": {s.ExcessKurtosis, 26.607961},
		"Jarque-Bera": {s.JarqueBera.Statistic, 29734.949},
		"W":           {s.ShapiroWilk.Statistic, 0.7246724}, "W's p": {s.ShapiroWilk.PValue, 1.1913154e-37},
		"t": {s.ZeroMean.Statistic, 0.81809159}, "t's p": {s.ZeroMean.PValue, 0.41349997},
		"Ljung-Box": {s.LjungBox.Statistic, 397.05816}, "Ljung-Box of squares": {s.LjungBoxSquare.Statistic, 1478.2197},
		"ACF 1": {acf[0], -0.27294426}, "ACF 2": {acf[1], 0.19668801}, "ACF 3": {acf[2], 0.0096804543},
		"PACF 1": {pacf[0], -0.27294426}, "PACF 2": {pacf[1], 0.13202512}, "PACF 3": {pacf[2], 0.10151328},
	} {
		fixture.Relative(t, name, pair[0], pair[1], 1e-6)
	}
}

func TestSmallCases(t *testing.T) {
	if s := describe.Summarize([]float64{4, 1, 2, 9}); s.Median != 3 || s.Min != 1 || s.Max != 9 || s.LjungBox.Undefined == "" {
		t.Errorf("%+v", s)
	}
	if s := describe.Summarize([]float64{0.1, 0.1, 0.1}); s.Std != 0 || !math.IsNaN(s.Skewness) || s.JarqueBera.Undefined == "" {
		t.Errorf("a constant: %+v", s)
	}
	c := describe.Correlation([][]float64{{1, 2, 3}, {1, 3, 2}, {5, 5, 5}})
	if fixture.Near(t, "correlation", c[0][1], 0.5, 1e-15); c[1][1] != 1 || !math.IsNaN(c[2][0]) {
		t.Errorf("%v", c)
	}
}

func TestRollingStartsWhenTheWindowIsFull(t *testing.T) {
	means, stds := describe.Rolling([]float64{1, 2, 3, 7}, 3, 1)
	if len(means) != 3 || !math.IsNaN(means[0]) || means[1] != 2 || stds[1] != 1 || means[2] != 4 {
		t.Errorf("means %v, standard deviations %v", means, stds)
	}
}
