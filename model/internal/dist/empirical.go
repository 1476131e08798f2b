package dist

import "varscope/model/internal/method"

// empirical has no Distribution: it would have to keep every window's residuals.
var empirical = Definition{
	Info: method.Info{
		Name:  "empirical",
		Title: "Empirical",
		Brief: "the window's own shape",
		Assumes: "Once scaled by their volatility, the window's returns show the shape of tomorrow's. With " +
			"EWMA or GARCH this is filtered historical simulation.",
		Formula: "q = the p-quantile of z = e/√h; m = the mean of the worst z, up to q",
		Options: []string{"quantile", "es"},
	},
	New:       func(Options) (Distribution, Estimator) { return nil, nil },
	Empirical: func(float64) bool { return true },
}
